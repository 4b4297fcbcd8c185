import { withoutLinks } from '../features/text/markup';
import { mainHeader } from '../workspace/headers';
import { partnerKind } from '../workspace/pairing';
import { baseName, relativePath } from '../workspace/uri';
import type { Session } from './session';

const MAX_BUTTONS = 20;

/** Pairs a file with the given partner, or with the one that the user picks. Gives the partner's URI. */
export async function pair(session: Session, uri: string, given: string | undefined): Promise<string | null> {
  const { client, workspace } = session;
  const header = mainHeader(await workspace.files.headersAt(uri));
  if (!header) {
    client.tell('warning', `${baseName(uri)} holds no domain, problem or plan.`);
    return null;
  }
  const kind = partnerKind(header);
  const partnerUri = given ?? (await ask(session, uri, kind));
  if (partnerUri === undefined) return null;
  if (!(await workspace.files.headersAt(partnerUri)).some((other) => other.kind === kind)) {
    client.tell('warning', `${baseName(partnerUri)} holds no ${kind}.`);
    return null;
  }
  workspace.pairing.choose(uri, partnerUri);
  client.notify('altalt/paired', { uri, partnerUri });
  session.refresh();
  return partnerUri;
}

async function ask({ client, workspace }: Session, uri: string, kind: string): Promise<string | undefined> {
  const candidates = (await workspace.pairing.candidates(uri)).slice(0, MAX_BUTTONS);
  if (candidates.length === 0) {
    client.tell('warning', `No ${kind} was found near ${baseName(uri)}. Open one, and try again.`);
    return undefined;
  }
  const items = candidates.map((candidate) => ({ title: relativePath(uri, candidate.uri) }));
  const choice = await client.connection.window
    .showInformationMessage(withoutLinks(`Which ${kind} goes with ${baseName(uri)}?`), ...items)
    .catch(() => undefined);
  return candidates.find((_, i) => items[i].title === choice?.title)?.uri;
}
