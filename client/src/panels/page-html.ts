export type PageName = 'plan' | 'graph' | 'search' | 'state' | 'suite';

interface PageParts {
  readonly script: string;
  readonly styles: string;
}

/**
 * Holds no text of the user's. The policy allows the page's own script and styles, and no more. They stand
 * in the page itself: where webviews share an origin, as in code-server, one that loads beside another can
 * lose its requests and stay blank.
 */
export function pageHtml(page: PageName, { script, styles }: PageParts): string {
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <style nonce="${nonce}">${styles}</style>
  </head>
  <body>
    <div id="root" data-page="${page}"></div>
    <script nonce="${nonce}">${script}</script>
  </body>
</html>`;
}
