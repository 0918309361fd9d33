// What the features share: the open documents, the settings, and the analysis of both.
import {
  Emitter,
  FileChangeType,
  type FileEvent,
  type Location,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { readSettings, type Settings } from '../../shared/protocol/settings';
import { reported } from '../../shared/rules/policy';
import type { Edit, Finding, Place } from '../../shared/rules/rule';
import type { Simulation } from '../../shared/simulator/result';
import type { SimulationOptions } from '../../shared/simulator/simulate';
import type { FileScope } from '../../shared/types/package';
import type { Unit } from '../../shared/types/units';
import { readChoices } from '../workspace/choices';
import { type Choices, overriding, type Toolchain } from '../workspace/environment';
import { UnreadableFile } from '../workspace/files';
import { Policies } from '../workspace/policies';
import { Workspace } from '../workspace/workspace';
import { Analysis } from './analysis';
import type { Host } from './host';
import { rangeOf } from './positions';
import { Scheduler } from './scheduler';
import { pathOf, uriOf } from './uris';

export interface Change {
  readonly kind: 'buffer' | 'disk' | 'settings';
  readonly uris: readonly string[];
}

export class Session {
  settings = readSettings({});
  readonly analysis: Analysis;
  readonly scheduler: Scheduler;
  readonly workspace: Workspace;
  policies: Policies;
  private readonly open = new Map<string, { uri: string; version: number }>();
  private readonly changed = new Emitter<Change>();
  /** Fires after anything that can change a result: an edit, a file on disk, a setting. */
  readonly onDidChange = this.changed.event;

  constructor(
    readonly host: Host,
    readonly toolchain: Toolchain,
    log: (message: string) => void,
  ) {
    this.workspace = new Workspace(host.files, toolchain, host.choices);
    this.policies = new Policies(host.files);
    this.analysis = new Analysis(log);
    this.scheduler = new Scheduler(host.hasInput);
  }

  /** Undefined for a file that cannot be read. `whatIf` goes over the settings for this call only. */
  scopeOf(uri: string, whatIf?: Choices): FileScope | undefined {
    try {
      return (whatIf ? this.workspace.under(whatIf) : this.workspace).scopeOf(pathOf(uri));
    } catch (error) {
      if (error instanceof UnreadableFile) return undefined;
      throw error;
    }
  }

  /** The latest few are cached. After an internal error, which is logged, there are none. */
  simulationsOf(unit: Unit, options?: SimulationOptions): readonly Simulation[] {
    return this.analysis.simulationsOf(unit, options);
  }

  /** Repeats `work` until every file that it asks for has arrived. On a disk, that is once. */
  async settled<Result>(work: () => Result): Promise<Result> {
    const { mirror } = this.host;
    for (;;) {
      const result = work();
      if (!mirror?.isBehind) return result;
      await mirror.arrivals(() => {
        this.freeMemory();
        this.policies = new Policies(this.host.files);
      });
    }
  }

  /** Drops all that can be read or worked out again. */
  freeMemory(): void {
    this.workspace.release();
    this.analysis.dropSimulations();
  }

  /** The reported findings of one unit, at once. */
  findingsIn(unit: Unit): readonly Finding[] {
    const found = this.analysis.digestOf(unit).findings;
    return reported(unit.home, found, this.policies.policyOf(unit.home.file)).filter(({ start }) =>
      found.some((each) => each.start === start),
    );
  }

  /** The most recently edited first. */
  get openUris(): string[] {
    return [...this.open.values()].map(({ uri }) => uri).reverse();
  }

  /** Undefined for a document that is not open. */
  versionOf(uri: string): number | undefined {
    return this.open.get(pathOf(uri))?.version;
  }

  /** An open document keeps the URI in the spelling that the editor gave it. */
  uriOf(path: string): string {
    return this.open.get(path)?.uri ?? uriOf(path);
  }

  locationOf(place: Place): Location {
    return { uri: this.uriOf(place.file.path), range: rangeOf(place) };
  }

  workspaceEditOf(edits: readonly Edit[]): WorkspaceEdit {
    const changes: WorkspaceEdit['changes'] = {};
    for (const edit of edits) {
      (changes[this.uriOf(edit.file.path)] ??= []).push({
        range: rangeOf(edit),
        newText: edit.text,
      });
    }
    return { changes };
  }

  /** Returns what is wrong with the settings; such a one counts as unset. */
  configure(settings: Settings): readonly string[] {
    this.settings = settings;
    const { goVersion: go, goos: os, goarch: arch, buildTags: tags } = settings;
    const { choices, problems } = readChoices({ go, os, arch, tags });
    this.workspace.configure(this.toolchain, overriding(this.host.choices, choices));
    this.announce({ kind: 'settings', uris: [] });
    return problems;
  }

  setDocument(uri: string, version: number, text: string): void {
    const path = pathOf(uri);
    if (this.open.delete(path)) this.scheduler.noteEdit();
    this.open.set(path, { uri, version });
    const isKept = this.workspace.setBuffer(path, text) === 'kept';
    this.announce({ kind: 'buffer', uris: [uri] }, isKept);
  }

  /** A client that watches no files may have saved a config file too. */
  savedDocument(uri: string): void {
    this.policies = new Policies(this.host.files);
    this.announce({ kind: 'disk', uris: [uri] }, true);
  }

  closeDocument(uri: string): void {
    this.open.delete(pathOf(uri));
    this.workspace.dropBuffer(pathOf(uri));
    if (this.open.size === 0) this.workspace.release();
    this.announce({ kind: 'buffer', uris: [uri] });
  }

  changedOnDisk(events: readonly FileEvent[]): void {
    for (const { uri } of events) this.host.mirror?.forget(pathOf(uri));
    // The buffer of an open document counts, whatever is saved, but a new file may be a new package.
    const paths = events
      .filter(({ uri, type }) => type === FileChangeType.Created || !this.open.has(pathOf(uri)))
      .map(({ uri }) => pathOf(uri));
    if (paths.length === 0) return;
    for (const path of paths) this.workspace.changedOnDisk(path);
    this.policies = new Policies(this.host.files);
    this.scheduler.noteEdit();
    this.announce({ kind: 'disk', uris: paths.map(uriOf) });
  }

  /** For a client that does not say which files have changed. */
  distrustDisk(): void {
    this.workspace.release();
    this.policies = new Policies(this.host.files);
    this.announce({ kind: 'disk', uris: [] });
  }

  private announce(change: Change, keepsPackages = false): void {
    if (!keepsPackages) this.analysis.dropSimulations();
    this.changed.fire(change);
  }
}
