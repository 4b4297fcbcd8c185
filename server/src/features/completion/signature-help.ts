import type { ParameterInformation, SignatureHelp } from 'vscode-languageserver';
import { spell } from '../../../../planner-core/src/model/task';
import { spellTypes } from '../../../../planner-core/src/model/declarations/types';
import { domainAround } from '../../workspace/models';
import type { Reading } from '../../workspace/workspace';
import { commentOn } from '../hover/comments';
import { isInComment, typedWord } from '../text/cursor';
import { spotAt } from './slot';

/** With `labelOffsets`, `?x` is not mistaken for the start of `?xs`. */
export function signatureHelp(reading: Reading, offset: number, labelOffsets: boolean): SignatureHelp | null {
  const { file, domain } = reading;
  if (!domain || isInComment(file.text, offset)) return null;
  const { slot } = spotAt(file, domainAround(reading, file.file, offset), typedWord(file.text, offset).start);
  if (slot.kind !== 'argument' || !slot.of) return null;
  // LSP has a client mark the first parameter when the active one is out of range.
  if (slot.index > 0 && slot.index >= slot.of.parameters.length) return null;
  const texts = slot.of.parameters.map(({ name, types }) =>
    `${name} - ${spellTypes(types)}`.replace(/ - object$/, ''),
  );
  let end = 1 + slot.of.name.length;
  const parameters = texts.map((text): ParameterInformation => {
    end += 1 + text.length;
    return { label: labelOffsets ? [end - text.length, end] : text };
  });
  const documentation = commentOn(domain, slot.of) || undefined;
  return {
    signatures: [{ label: spell(slot.of.name, texts), documentation, parameters }],
    activeSignature: 0,
    activeParameter: slot.index,
  };
}
