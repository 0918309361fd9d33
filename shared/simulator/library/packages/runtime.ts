import type { LibraryModel } from '../model';

export const runtime: LibraryModel = {
  path: 'runtime',
  source: `
func GC()
func Gosched()
func NumCPU() int

func Goexit() { panic(0) }

func Stack(buf []byte, all bool) int     { fill(buf); return between(0, len(buf)) }
func Callers(skip int, pc []uintptr) int { fill(pc); return between(0, len(pc)) }
`,
};
