const FONTS = {
  'font-family': 'system-ui, "Ubuntu", "Droid Sans", sans-serif',
  'font-size': '13px',
  'editor-font-family': '"Droid Sans Mono", monospace',
};

/** The colours that the pages read, as VS Code's four default themes set them. */
export const THEMES = {
  light: theme('vscode-light', {
    'editor-background': '#ffffff',
    'editor-foreground': '#3b3b3b',
    focusBorder: '#005fb8',
    'textLink-foreground': '#005fb8',
    'button-background': '#005fb8',
    'button-foreground': '#ffffff',
    'widget-shadow': 'rgba(0, 0, 0, 0.16)',
  }),
  dark: theme('vscode-dark', {
    'editor-background': '#1f1f1f',
    'editor-foreground': '#cccccc',
    focusBorder: '#0078d4',
    'textLink-foreground': '#4daafc',
    'button-background': '#0078d4',
    'button-foreground': '#ffffff',
    'widget-shadow': 'rgba(0, 0, 0, 0.36)',
  }),
  contrast: theme('vscode-high-contrast', {
    'editor-background': '#000000',
    'editor-foreground': '#ffffff',
    focusBorder: '#f38518',
    contrastBorder: '#6fc3df',
    contrastActiveBorder: '#f38518',
    'textLink-foreground': '#21a6ff',
    'button-foreground': '#ffffff',
  }),
  'light-contrast': theme('vscode-high-contrast-light vscode-high-contrast', {
    'editor-background': '#ffffff',
    'editor-foreground': '#292929',
    focusBorder: '#006bbd',
    contrastBorder: '#0f4a85',
    contrastActiveBorder: '#006bbd',
    'textLink-foreground': '#0f4a85',
    'button-background': '#0f4a85',
    'button-foreground': '#ffffff',
  }),
};

export type ThemeName = keyof typeof THEMES;

function theme(bodyClass: string, colours: Record<string, string>) {
  const variables = Object.entries({ ...FONTS, ...colours }).map(
    ([name, value]) => `--vscode-${name}: ${value}`,
  );
  return { bodyClass, variables: variables.join('; ') };
}
