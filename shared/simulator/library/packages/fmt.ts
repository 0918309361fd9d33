import type { LibraryModel } from '../model';

/** Printing reads its operands and keeps none. */
export const fmt: LibraryModel = {
  path: 'fmt',
  source: `
type Stringer interface{ String() string }

func Scan(a ...any) (int, error)
func Scanln(a ...any) (int, error)
func Scanf(f string, a ...any) (int, error)
func Sscan(s string, a ...any) (int, error)
func Sscanf(s, f string, a ...any) (int, error)
func Fscan(r any, a ...any) (int, error)
func Fscanln(r any, a ...any) (int, error)
func Fscanf(r any, f string, a ...any) (int, error)

func Print(a ...any) (int, error)            { format(a); return unknown[int](), unknown[error]() }
func Println(a ...any) (int, error)          { return Print(a...) }
func Printf(f string, a ...any) (int, error) { return Print(a...) }

func Sprint(a ...any) string            { format(a); return unknown[string]() }
func Sprintln(a ...any) string          { return Sprint(a...) }
func Sprintf(f string, a ...any) string { return Sprint(a...) }

func Fprint(w any, a ...any) (int, error)            { anything(w); return Print(a...) }
func Fprintln(w any, a ...any) (int, error)          { return Fprint(w, a...) }
func Fprintf(w any, f string, a ...any) (int, error) { return Fprint(w, a...) }

func Append(b []byte, a ...any) []byte            { return append(b, Sprint(a...)...) }
func Appendln(b []byte, a ...any) []byte          { return Append(b, a...) }
func Appendf(b []byte, f string, a ...any) []byte { return Append(b, a...) }

func Errorf(f string, a ...any) error {
	format(a)
	return failure()
}
`,
};
