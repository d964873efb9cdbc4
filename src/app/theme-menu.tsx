import { Moon, Sun, SunMoon } from 'lucide-react';
import type { ReactNode } from 'react';
import { persistedStore } from '../lib/store.ts';
import { useStore } from '../shared/shell/use-store.ts';
import { Menu } from '../ui/menu.tsx';

const THEMES = [
  { id: 'system', label: 'As the system', icon: SunMoon },
  { id: 'light', label: 'Light', icon: Sun },
  { id: 'dark', label: 'Dark', icon: Moon },
];

const themeStore = persistedStore('theme', 1, 'system', String);

export function followTheme(): void {
  const apply = (): void => {
    document.documentElement.dataset.theme = themeStore.get();
  };
  themeStore.subscribe(apply);
  apply();
}

export function ThemeMenu(): ReactNode {
  const theme = useStore(themeStore);
  const items = THEMES.map(({ id, ...item }) => ({
    ...item,
    checked: id === theme,
    onSelect: () => themeStore.set(id),
  }));
  return (
    <Menu
      label="Theme"
      className="max-sm:group-has-[[role=search]]/bar:hidden"
      icon={items.find(({ checked }) => checked)?.icon ?? SunMoon}
      items={items}
    />
  );
}
