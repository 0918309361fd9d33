// The panel's page. It holds no text of the user's: all that it shows arrives in messages.
import { Uri, type Webview } from 'vscode';

export function loadPage(webview: Webview, extension: Uri): void {
  const dist = Uri.joinPath(extension, 'dist');
  const address = (name: string) => webview.asWebviewUri(Uri.joinPath(dist, name)).toString();
  const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src ${webview.cspSource}; base-uri 'none'; form-action 'none'`;
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Memory diagram</title>
    <link rel="stylesheet" href="${address('webview.css')}">
  </head>
  <body>
    <main></main>
    <script src="${address('webview.js')}"></script>
  </body>
</html>`;
}
