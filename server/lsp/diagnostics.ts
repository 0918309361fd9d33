// Publishes the findings of the open documents, and the mistakes in their config files.
import {
  CancellationToken,
  CancellationTokenSource,
  type Connection,
  type Diagnostic,
  DiagnosticSeverity,
  Range,
  ResponseError,
} from 'vscode-languageserver';
import { rules } from '../../shared/rules/all';
import type { Finding } from '../../shared/rules/rule';
import type { Traits } from './client-traits';
import { rangeOf } from './positions';
import type { Session } from './session';
import { findingsOf } from './turns';
import { pathOf } from './uris';

const SOURCE = 'slicelens';
const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export class Diagnostics {
  /** What each document was last told, so that nothing is sent twice. */
  private readonly sent = new Map<string, { key: string; isEmpty: boolean }>();
  /** The paths that "Check Workspace" has covered, and the URIs of those changed since. */
  private readonly checked = new Set<string>();
  private readonly outdated = new Set<string>();
  private configUris: readonly string[] = [];
  private round = new CancellationTokenSource();
  /** A round is waiting for a pause, and will see every change made until then. */
  private isDue = false;

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
    private readonly traits: Traits,
  ) {
    session.onDidChange(({ uris }) => {
      for (const uri of uris) {
        if (session.versionOf(uri) !== undefined) continue;
        if (this.checked.has(pathOf(uri))) this.outdated.add(uri);
        else this.withdraw(uri);
      }
      if (!this.isOn) this.forgetClosedFiles();
      this.round.cancel();
      if (this.isDue) return;
      this.publishAll().catch((error: unknown) => {
        if (!(error instanceof ResponseError)) connection.console.error(String(error));
      });
    });
  }

  get isOn(): boolean {
    return this.session.settings.enable && this.session.settings.diagnostics;
  }

  private publish(uri: string, diagnostics: Diagnostic[]): void {
    const version = this.session.versionOf(uri);
    const key = JSON.stringify([version, diagnostics]);
    if (this.sent.get(uri)?.key === key) return;
    this.sent.set(uri, { key, isEmpty: diagnostics.length === 0 });
    void this.connection.sendDiagnostics({
      uri,
      version: this.traits.diagnosticVersions ? version : undefined,
      diagnostics,
    });
  }

  private withdraw(uri: string): void {
    if (this.sent.get(uri)?.isEmpty === false) this.publish(uri, []);
    this.sent.delete(uri);
  }

  diagnosticOf(finding: Finding): Diagnostic {
    const { rulePages, relatedInformation } = this.traits;
    const { rule, severity, message, related } = finding;
    const hasPage = rulePages !== undefined && rules.some(({ id }) => id === rule);
    const story = related.map((remark) => ({
      location: this.session.locationOf(remark),
      message: remark.message,
    }));
    return {
      range: rangeOf(finding),
      severity: SEVERITIES[severity],
      source: SOURCE,
      code: rule,
      codeDescription: hasPage ? { href: `${rulePages}/${rule}.md` } : undefined,
      message,
      relatedInformation: relatedInformation ? story : undefined,
    };
  }

  /** Publishes the findings of a file, which then stay while it is closed. */
  checkFile(uri: string): Promise<readonly Finding[]> {
    this.checked.add(pathOf(uri));
    return this.update(uri, CancellationToken.None);
  }

  forgetClosedFiles(): void {
    for (const uri of [...this.checked].map((path) => this.session.uriOf(path)))
      if (this.session.versionOf(uri) === undefined) this.withdraw(uri);
    this.checked.clear();
    this.outdated.clear();
  }

  private async publishAll(): Promise<void> {
    const { session } = this;
    this.isDue = true;
    await session.scheduler.turn('background');
    this.isDue = false;
    const { token } = (this.round = new CancellationTokenSource());
    for (const uri of new Set([...session.openUris, ...this.outdated])) {
      if (token.isCancellationRequested) return;
      await this.update(uri, token);
      if (!token.isCancellationRequested) this.outdated.delete(uri);
    }
    if (!token.isCancellationRequested) this.publishConfigProblems();
  }

  private async update(uri: string, token: CancellationToken): Promise<readonly Finding[]> {
    const gathering = { urgency: 'background', token } as const;
    const findings = this.isOn ? await findingsOf(this.session, uri, gathering) : [];
    if (token.isCancellationRequested) return findings;
    const found = findings.map((finding) => this.diagnosticOf(finding));
    const all = this.isOn ? [...this.limitsHitBy(uri), ...found] : [];
    if (all.length === 0 && this.session.versionOf(uri) === undefined) this.withdraw(uri);
    else this.publish(uri, all);
    return findings;
  }

  private limitsHitBy(uri: string): Diagnostic[] {
    return this.session.workspace.limitsHitBy(pathOf(uri)).map(({ position, message }) => ({
      range: Range.create(position, position),
      severity: DiagnosticSeverity.Information,
      source: SOURCE,
      message: `not analysed: ${message}`,
    }));
  }

  publishConfigProblems(): void {
    const all = this.isOn ? [...this.session.policies.problems] : [];
    const uris = all.map(([path]) => this.session.uriOf(path));
    for (const uri of this.configUris) if (!uris.includes(uri)) this.withdraw(uri);
    this.configUris = uris;
    for (const [path, problems] of all) {
      const diagnostics = problems.map(({ position, message }) => ({
        range: Range.create(position, position),
        severity: DiagnosticSeverity.Error,
        source: SOURCE,
        message,
      }));
      this.publish(this.session.uriOf(path), diagnostics);
    }
  }
}
