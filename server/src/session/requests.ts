import {
  type CancellationToken,
  type CodeAction,
  CodeActionKind,
  LSPErrorCodes,
  type Position,
  type Range,
  ResponseError,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { finishingActions, pairingFixes, quickFixes } from '../features/diagnostics/code-actions';
import { codeLenses, type ShownPlan } from '../features/annotations/code-lenses';
import { complete } from '../features/completion/completion';
import { pairingDiagnostic } from '../features/diagnostics/diagnostics';
import { workspaceEdit } from '../features/text/edits';
import { formatting } from '../features/formatting';
import { hover } from '../features/hover/hover';
import { inlayHints } from '../features/annotations/inlay-hints';
import { definition, highlights, references } from '../features/navigation/navigation';
import { flatten, outline } from '../features/navigation/outline';
import { offsetAt, overlaps, spanOf } from '../features/text/positions';
import { foldingRanges, selectionRange } from '../features/navigation/ranges';
import { prepareRename, rename } from '../features/navigation/rename';
import { semanticTokens, TOKEN_LEGEND } from '../features/annotations/semantic-tokens';
import { signatureHelp } from '../features/completion/signature-help';
import { subtypes, supertypes, typeAt } from '../features/navigation/type-hierarchy';
import { workspaceSymbols } from '../features/navigation/workspace-symbols';
import { editorSettings } from '../workspace/settings';
import { type Reading, subjectOf, taskOf } from '../workspace/workspace';
import { shownDiagnostics } from './live';
import type { Session } from './session';

/** How long a hover waits for the search for a partner, which only a very large workspace makes slow. */
const HOVER_PATIENCE_MS = 1000;

interface FileParams {
  readonly textDocument: { readonly uri: string };
}

type Handler<Params, Result> = (params: Params, cancellation: CancellationToken) => Promise<Result | null>;

/** Answers the language features, and gives the capabilities that announce them. */
export function serveRequests(session: Session): ServerCapabilities {
  const { client, workspace, analyses } = session;
  const { connection, takesVersionedEdits } = client;
  const can = client.capabilities.textDocument;
  const { languages } = connection;

  /** A bug loses only this answer, and is logged. A refusal, as of a rename, goes to the user. */
  function guarded<Params, Result>(
    read: (params: Params) => Promise<Reading | undefined>,
    answer: (reading: Reading, params: Params) => Result | Promise<Result>,
  ): Handler<Params, Result> {
    return async (params, cancellation) => {
      try {
        const reading = await read(params);
        if (cancellation.isCancellationRequested)
          throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
        return reading ? await answer(reading, params) : null;
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        client.logFault(error);
        return null;
      }
    };
  }
  const onFile = <Params extends FileParams, Result>(
    answer: (reading: Reading, params: Params) => Result | Promise<Result>,
  ): Handler<Params, Result> => guarded(({ textDocument }) => workspace.read(textDocument.uri), answer);
  const onTask = <Params extends FileParams, Result>(
    answer: (reading: Reading, params: Params) => Result | Promise<Result>,
  ): Handler<Params, Result> =>
    guarded(({ textDocument }) => workspace.readWithProblem(textDocument.uri), answer);
  const atCursor = <Params extends FileParams & { position: Position }, Result>(
    answer: (reading: Reading, offset: number, params: Params) => Result | Promise<Result>,
  ): Handler<Params, Result> =>
    onFile((reading, params) => answer(reading, offsetAt(reading.file, params.position), params));

  connection.onHover(
    guarded(
      ({ textDocument }) => workspace.readPromptly(textDocument.uri, HOVER_PATIENCE_MS),
      (reading, { position }) =>
        hover(
          { reading, analysis: analyses.of(taskOf(reading)), markup: client.markup },
          offsetAt(reading.file, position),
        ),
    ),
  );
  connection.onCompletion(
    atCursor((reading, offset) =>
      complete(reading, offset, {
        snippets: can?.completion?.completionItem?.snippetSupport === true,
        domainNames: () => workspace.pairing.domainNames(reading.file.file),
      }),
    ),
  );
  const labelOffsets =
    can?.signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport === true;
  connection.onSignatureHelp(atCursor((reading, offset) => signatureHelp(reading, offset, labelOffsets)));
  connection.onDefinition(atCursor(definition));
  connection.onReferences(
    atCursor((reading, offset, { context }) =>
      references(workspace, reading, offset, context.includeDeclaration),
    ),
  );
  connection.onDocumentHighlight(atCursor(highlights));
  connection.onPrepareRename(atCursor(prepareRename));
  connection.onRenameRequest(
    atCursor(async (reading, offset, { newName }) => {
      const edits = await rename(workspace, reading, offset, newName);
      return edits && workspaceEdit(edits, takesVersionedEdits);
    }),
  );
  connection.onDocumentSymbol(
    onFile((reading) =>
      can?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? outline(reading)
        : flatten(reading.file.file, outline(reading)),
    ),
  );
  connection.onWorkspaceSymbol(({ query }, cancellation) => workspaceSymbols(workspace, query, cancellation));
  connection.onFoldingRanges(onFile(({ file }) => foldingRanges(file)));
  connection.onSelectionRanges(
    onFile(({ file }, { positions }) =>
      positions.map((position) => selectionRange(file, offsetAt(file, position))),
    ),
  );
  connection.onDocumentFormatting(onFile(({ file }, { options }) => formatting(file, options)));
  connection.onCodeLens(
    onTask((reading) =>
      codeLenses(reading, shownPlan(session, reading), analyses.of(taskOf(reading)), !!client.options.views),
    ),
  );
  connection.onCodeAction(
    onTask(async (reading, { range, context }) => {
      if (context.only?.every((kind) => kind !== '' && kind !== CodeActionKind.QuickFix)) return [];
      const actions = await codeActions(session, reading, range);
      // Any other client may be sent only commands, which cannot carry an edit.
      return can?.codeAction?.codeActionLiteralSupport
        ? actions
        : actions.flatMap(({ command }) => command ?? []);
    }),
  );
  languages.inlayHint.on(
    onFile(async (reading, { range }) =>
      editorSettings(await client.settings()).inlayHints
        ? inlayHints(reading, analyses.of(taskOf(reading)), spanOf(reading.file, range))
        : [],
    ),
  );
  languages.semanticTokens.on(onFile((reading) => semanticTokens(reading)));
  languages.semanticTokens.onRange(
    onFile((reading, { range }) => semanticTokens(reading, spanOf(reading.file, range))),
  );
  languages.typeHierarchy.onPrepare(atCursor(typeAt));
  languages.typeHierarchy.onSupertypes(
    guarded(
      ({ item }) => workspace.read(item.uri),
      (reading, { item }) => supertypes(reading, item),
    ),
  );
  languages.typeHierarchy.onSubtypes(
    guarded(
      ({ item }) => workspace.read(item.uri),
      (reading, { item }) => subtypes(reading, item),
    ),
  );

  return {
    hoverProvider: true,
    completionProvider: { triggerCharacters: ['(', ':', '?'] },
    signatureHelpProvider: { triggerCharacters: [' '], retriggerCharacters: ['(', ')'] },
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: can?.rename?.prepareSupport ? { prepareProvider: true } : true,
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    documentFormattingProvider: true,
    codeLensProvider: { resolveProvider: false },
    codeActionProvider: can?.codeAction?.codeActionLiteralSupport
      ? { codeActionKinds: [CodeActionKind.QuickFix] }
      : true,
    inlayHintProvider: true,
    semanticTokensProvider: { legend: TOKEN_LEGEND, full: true, range: true },
    typeHierarchyProvider: true,
  };
}

async function codeActions(
  { client, workspace, analyses }: Session,
  reading: Reading,
  range: Range,
): Promise<CodeAction[]> {
  const { takesVersionedEdits } = client;
  const span = spanOf(reading.file, range);
  const settings = editorSettings(await client.settings());
  const fixes = shownDiagnostics(reading, analyses.of(taskOf(reading)), settings).flatMap((one) =>
    overlaps(one, span) ? quickFixes(reading, one, takesVersionedEdits) : [],
  );
  fixes.push(...finishingActions(reading, span, !!client.options.views));
  const unpaired = pairingDiagnostic(reading);
  if (!unpaired || !overlaps(unpaired, span)) return fixes;
  const candidates = await workspace.pairing.candidates(reading.file.file);
  return [...fixes, ...pairingFixes(reading, unpaired, candidates, takesVersionedEdits)];
}

/** A plan made with another domain says nothing of this domain, and is stale for the problem. */
function shownPlan({ plans }: Session, reading: Reading): ShownPlan | undefined {
  const plan = plans.of(subjectOf(reading));
  if (!plan) return undefined;
  const isSameDomain = plan.task?.domain.key === reading.domain?.key;
  if (!isSameDomain && reading.header?.kind === 'domain') return undefined;
  return { ...plan.content, stale: plan.isStale || !isSameDomain };
}
