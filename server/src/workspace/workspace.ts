import { diagnosticsBeside } from '../../../planner-core/src/model/problem/borrowed-objects';
import type { Diagnostic } from '../../../planner-core/src/syntax/diagnostic';
import type { FileAccess } from './file-access';
import { Files } from './files';
import { type Header, headersOf, mainHeader } from './headers';
import { domainsOf, type Model, problemOf, treeOf } from './models';
import { type Match, Pairing } from './pairing';
import type { TaskTexts, TextFile } from './text-file';

/** A file with the files that give its names their meaning. One of those may be the file itself. */
export interface Reading extends Omit<Match, 'partner'> {
  readonly file: TextFile;
  readonly header?: Header;
  readonly domain?: TextFile;
  readonly problem?: TextFile;

  /** A partner is missing only because the search for it is still going on. */
  readonly isSearching?: boolean;
}

export class Workspace {
  readonly files: Files;
  readonly pairing: Pairing;

  constructor(access: FileAccess, { isForBatch = false } = {}) {
    this.files = new Files(access, isForBatch);
    this.pairing = new Pairing(this.files);
  }

  /** A domain stands alone, so reading one waits for no search. */
  async read(uri: string): Promise<Reading | undefined> {
    const file = await this.files.get(uri);
    if (!file) return undefined;
    const header = mainHeader(headersOf(file));
    if (!header) return { file, rivals: [] };
    if (header.kind === 'domain') return { file, header, domain: file, rivals: [] };
    const { partner, ...doubts } = await this.partnerOf(file);
    if (header.kind === 'problem') return { file, header, domain: partner, problem: file, ...doubts };
    const domain = partner && (await this.partnerOf(partner)).partner;
    return { file, header, domain, problem: partner, ...doubts };
  }

  /** Like `read`, and a domain comes with its current problem. */
  async readWithProblem(uri: string): Promise<Reading | undefined> {
    const reading = await this.read(uri);
    if (reading?.header?.kind !== 'domain') return reading;
    return { ...reading, problem: (await this.partnerOf(reading.file)).partner };
  }

  /** Like `readWithProblem`, but a slow search for a partner does not hold back what the file alone shows. */
  async readPromptly(uri: string, patienceMs: number): Promise<Reading | undefined> {
    const file = this.files.openFile(uri);
    const reading = this.readWithProblem(uri);
    if (!file || !(await takesLongerThan(patienceMs, reading))) return reading;
    const header = mainHeader(headersOf(file));
    return {
      file,
      header,
      domain: header?.kind === 'domain' ? file : undefined,
      rivals: [],
      isSearching: true,
    };
  }

  private async partnerOf(file: TextFile): Promise<Omit<Match, 'partner'> & { partner?: TextFile }> {
    const find = async (): ReturnType<Workspace['partnerOf']> => {
      const { partner, ...doubts } = await this.pairing.match(file.file);
      const isItself = partner?.uri === file.file;
      return { partner: isItself ? file : partner && (await this.files.get(partner.uri)), ...doubts };
    };
    const { layout } = this.files;
    const found = await find();
    // Loading the partner may have shown that it was changed or removed on disk, unreported.
    return this.files.layout === layout ? found : find();
  }
}

export function taskOf({ domain, problem }: Reading): TaskTexts | undefined {
  return domain && problem && { domain, problem };
}

/** The files that give the file its meaning, itself included: a domain and its problem, or the one that there is. */
export function pddlFilesOf({ file, domain, problem }: Reading): TextFile[] {
  const files = [...new Set([domain, problem])].filter((one) => one !== undefined);
  return file.isPlan || files.includes(file) ? files : [file];
}

/** The definitions in the file itself. */
export function modelsOf({ file, domain }: Reading): Model[] {
  if (file.isPlan) return [];
  return [...domainsOf(file), problemOf(file, domain)].filter((model) => model !== undefined);
}

/** What is wrong in the text of the file itself. The problem decides whether a domain may name its objects. */
export function readingDiagnostics(reading: Reading): Diagnostic[] {
  const { file, domain, problem } = reading;
  const inModels = modelsOf(reading).flatMap((model) => {
    if (model.kind === 'problem' || model.undeclaredObjects.length === 0) return model.diagnostics;
    return diagnosticsBeside(model, problem && problemOf(problem, domain));
  });
  return [...treeOf(file).diagnostics, ...inModels];
}

/** The file that plans are kept under: a plan file itself, or else the problem. */
export function subjectOf({ file, problem }: Reading): string {
  return (file.isPlan ? file : (problem ?? file)).file;
}

function takesLongerThan(ms: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(true), ms);
    const end = (): void => {
      clearTimeout(timer);
      resolve(false);
    };
    work.then(end, end);
  });
}
