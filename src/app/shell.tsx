import { Menu as MenuIcon } from 'lucide-react';
import { type ReactNode, use, useState } from 'react';
import { Link } from 'wouter';
import { storageProblem } from '../lib/store.ts';
import { GuestContext } from '../shared/shell/guest.ts';
import { BASE_PATH } from '../shared/shell/location.ts';
import { useStore } from '../shared/shell/use-store.ts';
import { Slot } from '../shared/views/slots.tsx';
import { IconButton } from '../ui/button.tsx';
import { Modal } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { Sidebar } from './sidebar.tsx';
import { ThemeMenu } from './theme-menu.tsx';

const LOGO = (
  <>
    <img src={`${BASE_PATH}/icon.svg`} alt="" className="size-6" />
    <span className="max-sm:sr-only">NeoFS Explorer</span>
  </>
);
const LOGO_CLASS =
  'mr-auto flex shrink-0 items-center gap-2 rounded-md p-1 font-semibold tracking-tight group-has-[[role=search]]/bar:mr-0 max-sm:group-has-[[role=search]]/bar:hidden lg:w-55';

/** Conditions of the browser that touch every page. */
function Banners(): ReactNode {
  const storage = useStore(storageProblem);
  return (
    storage && (
      <Notice banner tone="warn" action={{ label: 'Dismiss', onClick: () => storageProblem.set(undefined) }}>
        {storage}
      </Notice>
    )
  );
}

export function Shell({ children }: { children: ReactNode }): ReactNode {
  const bare = use(GuestContext);
  const [drawer, setDrawer] = useState(false);
  return (
    <div className="flex h-dvh flex-col">
      <header className="group/bar relative flex h-12 shrink-0 items-center gap-1 border-b bg-canvas px-2 sm:gap-1.5 md:px-3">
        {/* Not a link: following one would replace a token in the fragment. */}
        <button
          type="button"
          onClick={() => document.querySelector('main')?.focus()}
          className="sr-only rounded-md bg-raised focus:not-sr-only focus:px-2"
        >
          Skip to content
        </button>
        {!bare && (
          <IconButton
            label="Open the sidebar"
            icon={MenuIcon}
            onClick={() => setDrawer(true)}
            className="md:hidden"
          />
        )}
        {bare ? (
          <p className={LOGO_CLASS}>{LOGO}</p>
        ) : (
          <Link href="/" className={LOGO_CLASS}>
            {LOGO}
          </Link>
        )}
        <Slot name={bare ? 'shell.bare' : 'shell.toolbar'} />
        <ThemeMenu />
      </header>
      <div className="flex min-h-0 flex-1">
        {!bare && <Sidebar className="w-56 shrink-0 border-r max-md:hidden" />}
        <main tabIndex={-1} className="relative flex min-w-0 flex-1 flex-col outline-none">
          <Banners />
          <Slot name="shell.banner" />
          {children}
        </main>
      </div>
      {drawer && (
        <Modal light label="Sidebar" onClose={() => setDrawer(false)} className="h-dvh max-h-none w-64">
          <Sidebar className="h-full" onNavigate={() => setDrawer(false)} />
        </Modal>
      )}
      <Slot name="shell.overlay" />
    </div>
  );
}
