import type { WorkspaceEdit } from 'vscode-languageserver';
import type { Edit } from '../../../../planner-core/src/syntax/diagnostic';
import type { TextFile } from '../../workspace/text-file';
import { rangeOf } from './positions';

export interface FileEdits {
  readonly file: TextFile;
  readonly edits: readonly Edit[];
}

/** A client that takes `versioned` edits refuses them if the text has changed in the meantime. */
export function workspaceEdit(files: readonly FileEdits[], versioned: boolean): WorkspaceEdit {
  const documentChanges = files.map(({ file, edits }) => ({
    textDocument: { uri: file.file, version: file.version ?? null },
    edits: edits.map((edit) => ({ range: rangeOf(file, edit), newText: edit.text })),
  }));
  if (versioned) return { documentChanges };
  return {
    changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])),
  };
}
