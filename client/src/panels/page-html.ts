import { Uri, type Webview } from 'vscode';

export type PageName = 'plan' | 'graph' | 'search';

/** Holds no text of the user's. The policy allows the page's own script and style sheet, and no more. */
export function pageHtml(webview: Webview, folder: Uri, page: PageName): string {
  const nonce = crypto.randomUUID();
  const address = (ending: string): string =>
    webview.asWebviewUri(Uri.joinPath(folder, page + ending)).toString();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="stylesheet" href="${address('.css')}">
  </head>
  <body>
    <div id="root"></div>
    <script nonce="${nonce}" src="${address('.js')}"></script>
  </body>
</html>`;
}
