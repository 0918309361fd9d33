// The current text of each Go file: an editor's buffer if it is open, otherwise what is on disk.
import { SourceFile } from '../../shared/syntax/source-file';
import {
  directoryOf,
  type FileSystem,
  joinPath,
  MissingFile,
  nameOf,
  tooLarge,
  UnreadableFile,
} from './files';

const GO_FILE = /^[^._].*\.go$/s;

export class Sources {
  private readonly buffers = new Map<string, SourceFile | UnreadableFile>();
  private readonly saved = new Map<string, SourceFile | UnreadableFile>();
  private readonly listings = new Map<string, ReadonlySet<string>>();

  constructor(private readonly files: FileSystem) {}

  get(path: string): SourceFile | UnreadableFile {
    let source = this.buffers.get(path) ?? this.saved.get(path);
    if (!source) this.saved.set(path, (source = this.load(path)));
    return source;
  }

  /** The Go files of a directory that the go command would look at, saved or not. */
  pathsIn(directory: string): readonly string[] {
    const listed = this.savedIn(directory);
    const open = [...this.buffers.keys()].filter(
      (path) => directoryOf(path) === directory && GO_FILE.test(nameOf(path)),
    );
    return open.length === 0 ? [...listed] : [...new Set([...listed, ...open])].sort();
  }

  /** `pathsIn` has the file. */
  lists(path: string): boolean {
    return (
      this.savedIn(directoryOf(path)).has(path) ||
      (this.buffers.has(path) && GO_FILE.test(nameOf(path)))
    );
  }

  /** Returns whether the file is a new object, rather than the known one with at most an edit to it. */
  setBuffer(path: string, text: string): boolean {
    const known = this.buffers.get(path) ?? this.saved.get(path);
    const refusal = tooLarge(text.length);
    const stays =
      known instanceof SourceFile && !refusal && (known.text === text || known.edit(text));
    this.buffers.set(path, stays ? known : (refusal ?? new SourceFile(path, text)));
    this.saved.delete(path);
    return !stays;
  }

  dropBuffer(path: string): void {
    this.buffers.delete(path);
    this.changedOnDisk(path);
  }

  changedOnDisk(path: string): void {
    this.saved.delete(path);
    this.listings.delete(directoryOf(path));
  }

  /** Frees everything that can be read again. */
  release(): void {
    this.saved.clear();
    this.listings.clear();
  }

  private savedIn(directory: string): ReadonlySet<string> {
    let listed = this.listings.get(directory);
    if (!listed) {
      const files = this.files
        .list(directory)
        .filter(({ name, kind }) => kind === 'file' && GO_FILE.test(name));
      this.listings.set(
        directory,
        (listed = new Set(files.map(({ name }) => joinPath(directory, name)))),
      );
    }
    return listed;
  }

  private load(path: string): SourceFile | UnreadableFile {
    try {
      const text = this.files.read(path);
      return text === undefined ? new MissingFile('no such file') : new SourceFile(path, text);
    } catch (error) {
      if (error instanceof UnreadableFile) return error;
      throw error;
    }
  }
}
