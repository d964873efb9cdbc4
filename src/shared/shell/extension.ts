import type { ComponentType, ReactNode } from 'react';
import type { LoggedRequest } from '../../inspect/console/from-logged.ts';
import type { LoggedCall } from '../../inspect/log/call-log.ts';
import type { Feature } from '../../neofs/capabilities.ts';
import type { NewContainer } from '../../neofs/containers/write.ts';
import type { EACLRecord } from '../../neofs/gen/acl/types_pb.ts';
import type { ShownStatus } from '../../ui/shown-status.ts';

/** A file or folder as the lists hand it to actions and slots. */
export interface FileTarget {
  containerId: string;
  name: string;
  /** A tree path; a folder's ends in `/`. Undefined when the object has no name. */
  path?: string;
  /** Undefined for a folder. */
  objectId?: string;
}

export interface ViewedFile {
  containerId: string;
  objectId: string;
  /** Unset where only the ID is known. */
  name?: string;
  contentType?: string;
}

/** The part of a new container that other features may fill in. */
export interface ContainerDraft extends Pick<NewContainer, 'policy'> {
  /** Added to the dialog's own. */
  attributes: NonNullable<NewContainer['attributes']>;
  /** Why it cannot be created as it stands. */
  problem?: string;
  /** The same for the registered name, which another view checks. */
  nameProblem?: string;
  /** The same for the fee. */
  feeProblem?: string;
}

/** The places where one feature shows up inside another's view, with the props that each place passes. */
export interface SlotProps {
  /** Controls at the end of the top bar. */
  'shell.toolbar': object;
  /** What stands there on a `bare` route. */
  'shell.bare': object;
  /** Notices above the page. */
  'shell.banner': object;
  /** Trays, drawers and dialogs that outlive a route. */
  'shell.overlay': object;
  'sidebar.section': object;
  /** Above the containers on the home page. */
  'home.notice': object;
  'home.section': object;
  'settings.section': object;
  /** Buttons beside a container's name. */
  'container.actions': { containerId: string };
  /** Banners under a container's tabs. */
  'container.notice': { containerId: string };
  /** Where copies go, a registered name and the fee, in the dialog that creates a container. */
  'container.create': { draft: ContainerDraft; onChange: (changes: Partial<ContainerDraft>) => void };
  'access.section': object;
  /** Cautions in the dialog that saves these rules for the open container. */
  'access.saving': { records: readonly EACLRecord[] };
  'container.details': { containerId: string };
  /** `technical` adds how the file was read and checked. `asGateway` takes the type from `Content-Type` or the bytes, never from the name. */
  'object.preview': { containerId: string; objectId: string; technical?: boolean; asGateway?: boolean };
  /** Shows `files[index]` over the whole window. `more` says that the list goes on, `actions` join its top bar, and `keys` its own. */
  'object.viewer': {
    files: readonly ViewedFile[];
    index: number;
    onIndex: (index: number) => void;
    onClose: () => void;
    more?: boolean;
    actions?: ReactNode;
    keys?: Record<string, () => void>;
  };
  /** Badges after a name in a list of files. The newest version comes first, and a folder has none. */
  'file.marks': Pick<FileTarget, 'containerId' | 'path'> & { versions: readonly { objectId: string }[] };
  'object.section': { containerId: string; objectId: string };
  /** A link beside the signer of a logged call. */
  'call.access': { call: LoggedCall; request: LoggedRequest };
  /** Under a code on the map: makes a call that gets this code, and reports its status. */
  'status.example': { code: number; onAnswer: (status: ShownStatus) => void };
  /** Links at the foot of an error card. */
  'error.actions': { error: unknown };
}

export interface Route {
  /** A wouter pattern. Under `/c/:container` the page is drawn inside the container's frame. */
  path: string;
  page: ComponentType;
  /** Starts the page's first calls while the container's frame still waits for its own. It draws nothing. */
  prefetch?: ComponentType;
  /** Drawn for a link's guest: without the sidebar, and under `GuestContext`. */
  bare?: boolean;
  /** Drawn alone in its window, with no top bar, banners or overlays. */
  standalone?: boolean;
}

export interface NavItem {
  label: string;
  /** In the group `container`, the part after `/c/{c}`. */
  href: string;
  icon: ComponentType<{ className?: string }>;
  /** `tools` are for developers and start folded; `setup` stays in view below them. */
  group: 'main' | 'tools' | 'setup' | 'container';
  order: number;
  /** Shown only on a network with this feature. For the group `container`. */
  needs?: Feature;
}

export interface FileAction {
  label: string;
  icon: ComponentType<{ className?: string }>;
  dialog: ComponentType<{ targets: FileTarget[]; onClose: () => void }>;
}

/**
 * What a feature adds to the app, as the default export of its `extension.ts`.
 * Every extension loads at start, so anything beyond a few lines sits behind `lazy()`.
 */
export interface Extension {
  routes?: Route[];
  nav?: NavItem[];
  slots?: { [Name in keyof SlotProps]?: { order: number; view: ComponentType<SlotProps[Name]> } };
  fileActions?: FileAction[];
}
