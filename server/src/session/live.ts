import type { Diagnostic } from '../../../planner-core/src/syntax/diagnostic';
import { squiggle } from '../features/diagnostics/code-actions';
import { graphDiagnostics, metricHint, ordinaryDiagnostics } from '../features/diagnostics/diagnostics';
import { isAnalysable } from '../features/annotations/status';
import type { Analysis } from '../workspace/analyses';
import { type EditorSettings, editorSettings } from '../workspace/settings';
import { keyOf } from '../workspace/uri';
import { type Reading, subjectOf, taskOf } from '../workspace/workspace';
import { planOfFile } from './plan-files';
import { statusOf } from './questions';
import type { Session } from './session';
import { solveAsYouType } from './solve';

/** The pause in typing after which a file is checked. */
export const DEBOUNCE_MS = 50;
const SEARCH_PATIENCE_MS = 200;

/** What a file's report is made from. */
interface Inputs extends Pick<Reading, 'file' | 'domain' | 'problem'> {
  readonly analysis: Analysis | undefined;
  readonly rest: string;
}

/** Keeps the client's diagnostics, statuses and views up to date with the open files. */
export class Live {
  private round = 0;
  private hasEnded = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly reported = new Map<string, Inputs>();
  private readonly published = new Map<string, string>();

  constructor(private readonly session: Session) {}

  afterTyping(): void {
    const { analyses, workspace } = this.session;
    analyses.cancelOutdated((file) => workspace.files.openFile(file.file));
    this.round++;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.now();
    }, DEBOUNCE_MS);
  }

  /** Does nothing while the user is typing, since a refresh is then due anyway. */
  now(): void {
    if (this.timer !== undefined || this.hasEnded) return;
    const round = ++this.round;
    this.refresh(() => round === this.round).catch((error) => this.session.client.logFault(error));
  }

  end(): void {
    this.hasEnded = true;
    this.round++;
    clearTimeout(this.timer);
  }

  close(uri: string): void {
    const { client } = this.session;
    this.reported.delete(keyOf(uri));
    this.published.delete(keyOf(uri));
    client.send(() => client.connection.sendDiagnostics({ uri, diagnostics: [] }));
  }

  private async refresh(isCurrent: () => boolean): Promise<void> {
    const { client, workspace, analyses, plans } = this.session;
    const settings = editorSettings(await client.settings());
    const reporting: Promise<Reading | undefined>[] = [];
    // One file at a time, the active one first, so that edits and hovers are handled in between.
    for (const { file: uri } of workspace.files.openFiles) {
      const reading = await workspace.readPromptly(uri, SEARCH_PATIENCE_MS);
      if (!isCurrent()) return;
      if (reading) reporting.push(this.reportWhenPaired(reading, settings, isCurrent));
      await new Promise((resolve) => setTimeout(resolve));
    }
    const readings = (await Promise.all(reporting)).filter((reading) => reading !== undefined);
    if (!isCurrent()) return;
    analyses.keepOnly(readings.flatMap((reading) => taskOf(reading) ?? []));
    await plans.checkTexts();
    if (settings.solveAsYouType && readings.length > 0 && isCurrent())
      await solveAsYouType(this.session, readings[0]);
  }

  /** A bug that one file triggers must not keep the others from being updated. */
  private async reportWhenPaired(
    prompt: Reading,
    settings: EditorSettings,
    isCurrent: () => boolean,
  ): Promise<Reading | undefined> {
    const { file, isSearching } = prompt;
    try {
      if (isSearching && this.reported.get(file.key)?.file !== file) {
        // A problem that is not checked against its domain yet must not look as if it had passed.
        const found = shownDiagnostics(prompt, undefined, settings);
        if (prompt.domain || found.some(({ severity }) => severity === 'error')) this.publish(prompt, found);
      }
      const reading = isSearching ? await this.session.workspace.readWithProblem(file.file) : prompt;
      if (reading && isCurrent()) this.report(reading, settings);
      return reading;
    } catch (error) {
      this.session.client.logFault(error);
      return undefined;
    }
  }

  private report(reading: Reading, settings: EditorSettings): void {
    const { client, analyses, plans } = this.session;
    const { file, domain, problem, rivals, meant } = reading;
    const task = file.isPlan ? undefined : taskOf(reading);
    const analysis = analyses.of(task);
    const rest = JSON.stringify([rivals, meant, settings, plans.isRunning(subjectOf(reading))]);
    const inputs: Inputs = { file, domain, problem, analysis, rest };
    const before = this.reported.get(file.key);
    const hasChanged = (Object.keys(inputs) as (keyof Inputs)[]).some(
      (name) => inputs[name] !== before?.[name],
    );
    if (hasChanged) this.reported.set(file.key, inputs);
    if (hasChanged) this.publish(reading, shownDiagnostics(reading, analysis, settings));
    if (task && !analysis && isAnalysable(reading)) analyses.request(task);
    if (!hasChanged) return;

    if (before && domain !== file && domain !== before.domain) client.refresh('semanticTokens');
    if (before && (analysis !== before.analysis || rest !== before.rest)) client.refresh('inlayHint');
    if (before?.file === file) client.refresh('codeLens');
    if (file.isPlan && plans.of(file.file)?.origin === 'file') plans.show(planOfFile(reading), false);
    if (!client.options.views) return;
    client.send(async () => {
      const status = await statusOf(this.session, reading);
      if (this.reported.get(file.key) === inputs) client.notify('altalt/statusChanged', status);
    });
  }

  private publish(reading: Reading, found: readonly Diagnostic[]): void {
    const { client } = this.session;
    const { file: uri, key, version } = reading.file;
    const params = { uri, version, diagnostics: found.map((diagnostic) => squiggle(reading, diagnostic)) };
    const text = JSON.stringify(params);
    if (this.published.get(key) === text) return;
    this.published.set(key, text);
    client.send(() => client.connection.sendDiagnostics(params));
  }
}

export function shownDiagnostics(
  reading: Reading,
  analysis: Analysis | undefined,
  { diagnostics, solve }: EditorSettings,
): Diagnostic[] {
  // A file that was just created has no mistake in it yet.
  if (diagnostics === 'off' || !/\S/.test(reading.file.text)) return [];
  const fromGraph = reading.file.isPlan ? [] : graphDiagnostics(reading, analysis);
  if (diagnostics === 'graph-only') return fromGraph;
  return [...ordinaryDiagnostics(reading), ...metricHint(reading, analysis, solve), ...fromGraph];
}
