// A file system for a web worker, where files can only be asked for and come later. A file that
// has not come yet looks missing; `arrivals` tells the caller to wait, and to work again.
import { decode } from './encoding';
import { type DirectoryEntry, directoryOf, type FileSystem, UnreadableFile } from './files';

export interface RemoteFiles {
  /** Undefined if there is no such file. */
  read(path: string): Promise<Uint8Array | undefined>;
  list(directory: string): Promise<readonly DirectoryEntry[]>;
}

export class Mirror implements FileSystem {
  private readonly texts = new Map<string, string | UnreadableFile | undefined>();
  private readonly listings = new Map<string, readonly DirectoryEntry[]>();
  private readonly fetches = new Set<Promise<void>>();
  /** Some answer since the last `arrivals` was given without the real contents. */
  isBehind = false;

  constructor(private readonly remote: RemoteFiles) {}

  read(path: string): string | undefined {
    if (!this.texts.has(path)) {
      this.texts.set(path, undefined);
      this.track(async () => {
        const text = await this.fetchText(path);
        if (this.texts.has(path)) this.texts.set(path, text);
      });
    }
    const text = this.texts.get(path);
    if (text instanceof UnreadableFile) throw text;
    return text;
  }

  list(directory: string): readonly DirectoryEntry[] {
    if (!this.listings.has(directory)) {
      this.listings.set(directory, []);
      this.track(async () => {
        const entries = await this.remote.list(directory).catch(() => []);
        const sorted = entries.toSorted((a, b) => (a.name < b.name ? -1 : 1));
        if (this.listings.has(directory)) this.listings.set(directory, sorted);
      });
    }
    return this.listings.get(directory) ?? [];
  }

  forget(path: string): void {
    this.texts.delete(path);
    this.listings.delete(path);
    this.listings.delete(directoryOf(path));
  }

  /** Waits for all that has been asked for. Nothing worked out while it was behind may be kept. */
  async arrivals(discardResults: () => void): Promise<void> {
    while (this.fetches.size > 0) await Promise.all(this.fetches);
    if (!this.isBehind) return;
    this.isBehind = false;
    discardResults();
  }

  private track(fetch: () => Promise<void>): void {
    const fetching = fetch().then(() => void this.fetches.delete(fetching));
    this.fetches.add(fetching);
    this.isBehind = true;
  }

  private async fetchText(path: string): Promise<string | UnreadableFile | undefined> {
    try {
      const bytes = await this.remote.read(path);
      return bytes && decode(bytes);
    } catch (error) {
      return new UnreadableFile(error instanceof Error ? error.message : String(error));
    }
  }
}
