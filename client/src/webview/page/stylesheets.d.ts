/** The bundler writes imported stylesheets beside the script. */
declare module '*.css';
