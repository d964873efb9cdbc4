import { nameOf, parentOf } from '../paths.ts';
import { fold } from '../query/words.ts';

export interface Folder {
  /** Its position in `FolderTree.all`. */
  number: number;
  path: string;
  name: string;
  foldedPath: string;
  foldedName: string;
  /** Unset for the top folder. */
  parent?: Folder;
}

/** Every folder that some object's path passes through. */
export class FolderTree {
  readonly top: Folder = { number: 0, path: '', name: '', foldedPath: '', foldedName: '' };
  /** Each comes after its parent. */
  readonly all = [this.top];
  readonly #byPath = new Map([['', this.top]]);

  get(path: string): Folder | undefined {
    return this.#byPath.get(path);
  }

  add(path: string): Folder {
    const found = this.get(path);
    if (found) return found;
    const missing: string[] = [];
    let known = path;
    for (; !this.#byPath.has(known); known = parentOf(known)) missing.push(known);
    let parent = this.get(known) ?? this.top;
    for (const each of missing.reverse()) {
      const name = nameOf(each);
      const foldedName = fold(name);
      const foldedPath = `${parent.foldedPath}${foldedName}/`;
      parent = { number: this.all.length, path: each, name, foldedPath, foldedName, parent };
      this.all.push(parent);
      this.#byPath.set(each, parent);
    }
    return parent;
  }
}
