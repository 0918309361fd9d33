// What the features share: the open documents, the settings, and the analysis of both.
import { Emitter, type Location, type WorkspaceEdit } from 'vscode-languageserver';
import { readSettings, type Settings } from '../../shared/protocol/settings';
import { checkUnit } from '../../shared/rules/check';
import { reported } from '../../shared/rules/policy';
import type { Edit, Finding, Place } from '../../shared/rules/rule';
import type { Simulation } from '../../shared/simulator/result';
import { type SimulationOptions, simulateUnit } from '../../shared/simulator/simulate';
import type { FileScope } from '../../shared/types/package';
import { type Unit, unitsOf } from '../../shared/types/units';
import { readChoices } from '../workspace/choices';
import type { Choices, Toolchain } from '../workspace/environment';
import { UnreadableFile } from '../workspace/files';
import { Policies } from '../workspace/policies';
import { Workspace } from '../workspace/workspace';
import type { Host } from './host';
import { rangeOf } from './positions';
import { pathOf, uriOf } from './uris';

export class Session {
  settings = readSettings({});
  private readonly workspace: Workspace;
  private policies: Policies;
  private readonly open = new Map<string, { uri: string; version: number }>();
  private readonly simulations = new WeakMap<Unit, Map<string, readonly Simulation[]>>();
  private readonly changed = new Emitter<void>();
  /** Fires after anything that can change a result: an edit, a file on disk, a setting. */
  readonly onDidChange = this.changed.event;

  constructor(
    private readonly host: Host,
    private readonly toolchain: Toolchain,
    private readonly log: (message: string) => void,
  ) {
    this.workspace = new Workspace(host.files, toolchain, host.choices);
    this.policies = new Policies(host.files);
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
  simulationsOf(
    unit: Unit,
    options: SimulationOptions = { recording: 'visits' },
  ): readonly Simulation[] {
    const key = JSON.stringify(options, (_, value: unknown) =>
      typeof value === 'bigint' ? String(value) : value,
    );
    const known = this.simulations.get(unit) ?? new Map<string, readonly Simulation[]>();
    this.simulations.set(unit, known);
    try {
      if (!known.has(key)) known.set(key, simulateUnit(unit, options));
    } catch (error) {
      this.log(`internal error in ${unit.name}: ${String(error)}`);
    }
    return known.get(key) ?? [];
  }

  /** The reported findings of the whole file. Other requests are served while they are worked out. */
  async findingsOf(uri: string): Promise<readonly Finding[]> {
    const scope = this.scopeOf(uri);
    return scope ? unitsOf(scope).flatMap((unit) => this.findingsIn(unit)) : [];
  }

  /** The reported findings of one unit, at once. */
  findingsIn(unit: Unit): readonly Finding[] {
    const found = checkUnit(this.simulationsOf(unit));
    return reported(unit.home, found, this.policies.policyOf(unit.home.file)).filter(({ rule }) =>
      found.some((each) => each.rule === rule),
    );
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

  configure(settings: Settings): void {
    this.settings = settings;
    const { goVersion: go, goos: os, goarch: arch, buildTags: tags } = settings;
    this.workspace.configure(this.toolchain, readChoices({ go, os, arch, tags }).choices);
    this.changed.fire();
  }

  setDocument(uri: string, version: number, text: string): void {
    this.open.set(pathOf(uri), { uri, version });
    this.workspace.setBuffer(pathOf(uri), text);
    this.changed.fire();
  }

  closeDocument(uri: string): void {
    this.open.delete(pathOf(uri));
    this.workspace.dropBuffer(pathOf(uri));
    this.changed.fire();
  }

  changedOnDisk(uris: readonly string[]): void {
    for (const uri of uris) this.workspace.changedOnDisk(pathOf(uri));
    this.policies = new Policies(this.host.files);
    this.changed.fire();
  }
}
