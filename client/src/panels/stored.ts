import { type ExtensionContext, Uri, workspace } from 'vscode';

/** A view's content, kept across a window reload. It is a file, since a plan can outgrow a `Memento`. */
export class Stored<Content> {
  private readonly file: Uri;
  private readonly version: string;
  private writing: Promise<void> = Promise.resolve();

  constructor(context: ExtensionContext, name: string) {
    this.file = Uri.joinPath(context.storageUri ?? context.globalStorageUri, `${name}.json`);
    this.version = (context.extension.packageJSON as { version: string }).version;
  }

  /** What another version of the extension wrote is left unread, so the shape is free to change. */
  async read(): Promise<Content | undefined> {
    try {
      const text = new TextDecoder().decode(await workspace.fs.readFile(this.file));
      const stored = JSON.parse(text) as { version: string; content: Content };
      return stored.version === this.version ? stored.content : undefined;
    } catch {
      return undefined;
    }
  }

  /** If the write fails, the view is only empty after a reload, which is not worth an alert. */
  write(content: Content): void {
    const bytes = new TextEncoder().encode(JSON.stringify({ version: this.version, content }));
    this.writing = this.writing.then(() => workspace.fs.writeFile(this.file, bytes)).catch(console.error);
  }
}
