import { env, window } from 'vscode';
import type { PlanUpdate, WhichPlan } from '../../server/src/protocol';
import { openAsText } from './documents';
import { saveBeside } from './save';
import type { Server } from './server';

const FORMS = [
  { form: 'parallel', label: 'Parallel', description: 'Actions of one step share a time' },
  { form: 'sequential', label: 'Sequential', description: 'One action after another' },
] as const;

type Form = (typeof FORMS)[number]['form'];

/** A plan as file text. The client holds it, since a reloaded window has a new server that knows no plan. */
export interface PlanTexts extends Record<WhichPlan, Record<Form, string | null>> {
  readonly uri: string;
  readonly problemUri?: string;
  /** A plan with durations has one form, since its actions may have to overlap. */
  readonly isTimed: boolean;
}

export async function fetchPlanTexts(
  server: Server,
  { uri, problem, story, extras = [] }: PlanUpdate,
): Promise<PlanTexts> {
  const bothForms = async (which: WhichPlan): Promise<PlanTexts[WhichPlan]> => {
    const [parallel, sequential] = await Promise.all(
      FORMS.map(({ form }) => server.ask('altalt/planText', { uri, form, which })),
    );
    return { parallel, sequential };
  };
  const names = extras.map(({ label }) => `extra:${label}` as const);
  const [best, first, ...others] = await Promise.all((['best', 'first', ...names] as const).map(bothForms));
  const isTimed = [story, ...extras.map((extra) => extra.story)].some((one) => one?.timing);
  return {
    uri,
    problemUri: problem?.uri,
    isTimed,
    best,
    first,
    ...Object.fromEntries(names.map((name, i) => [name, others[i]])),
  };
}

export async function savePlan(
  server: Server,
  plan: Promise<PlanTexts | undefined>,
  which: WhichPlan,
  form: unknown,
): Promise<void> {
  const texts = await plan;
  const choice = await chooseText(texts, which, form);
  if (!texts || !choice) return;
  const ending = texts.uri.endsWith('.plan') ? `.${choice.name}.plan` : '.plan';
  const saved = await saveBeside(texts.uri, ending, choice.text);
  if (!saved) return;
  await openAsText(saved, { preview: false });
  // Many problems share one name, and the file may have been given any.
  const { partner } = await server.ask('altalt/status', { uri: saved.toString() });
  if (texts.problemUri && partner?.uri !== texts.problemUri)
    await server.run('pair', saved.toString(), texts.problemUri);
}

export async function copyPlan(
  plan: Promise<PlanTexts | undefined>,
  which: WhichPlan,
  form: unknown,
): Promise<void> {
  const choice = await chooseText(await plan, which, form);
  if (!choice) return;
  await env.clipboard.writeText(choice.text);
  window.setStatusBarMessage(`Copied the ${choice.name} plan`, 4000);
}

async function chooseText(
  texts: PlanTexts | undefined,
  which: WhichPlan,
  wanted: unknown,
): Promise<{ name: string; text: string } | undefined> {
  if (!texts?.[which]?.parallel) {
    void window.showInformationMessage('There is no plan yet. Solve a problem first.');
    return undefined;
  }
  if (texts.isTimed) return { name: 'timed', text: texts[which].parallel };
  const choice =
    FORMS.find(({ form }) => form === wanted) ??
    (await window.showQuickPick(FORMS, { placeHolder: 'Choose the form of the plan' }));
  const text = choice && texts[which][choice.form];
  return text ? { name: choice.form, text } : undefined;
}
