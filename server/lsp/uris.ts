// Between the editor's URIs and the workspace's paths.
import { URI } from 'vscode-uri';

const VIRTUAL = /^\/([a-z][\w+.-]+):([^/]*)(.*)$/s;

/** A document that is not on disk gets a path below a root of its own, like `/untitled:Untitled-1`. */
export function pathOf(uri: string): string {
  const { scheme, authority, path } = URI.parse(uri);
  if (scheme === 'untitled') return `/untitled:${encodeURIComponent(path)}/untitled.go`;
  if (scheme !== 'file') return `/${scheme}:${authority}${path}`;
  if (authority) return `//${authority}${path}`;
  return path.replace(/^\/([a-z]:)(?=\/|$)/i, (_, drive: string) => drive.toLowerCase());
}

export function uriOf(path: string): string {
  const [, scheme, authority, rest] = VIRTUAL.exec(path) ?? [];
  return (scheme ? URI.from({ scheme, authority, path: rest }) : URI.file(path)).toString();
}

export function isVirtual(path: string): boolean {
  return VIRTUAL.test(path);
}
