import type { LibraryModel } from '../model';

/** The output may be any Writer of the user's. */
export const log: LibraryModel = {
  path: 'log',
  source: `
import "io"

const Ldate, Ltime, Lmicroseconds, Llongfile, Lshortfile, LUTC, Lmsgprefix = 1, 2, 4, 8, 16, 32, 64
const LstdFlags = Ldate | Ltime

type Logger struct{ out io.Writer }

func New(out io.Writer, prefix string, flag int) *Logger
func Default() *Logger
func SetFlags(flag int)
func SetOutput(w io.Writer)
func SetPrefix(prefix string)

func Print(v ...any)            { format(v); anything() }
func Println(v ...any)          { Print(v...) }
func Printf(f string, v ...any) { Print(v...) }
func Fatal(v ...any)            { Print(v...); panic(0) }
func Fatalln(v ...any)          { Print(v...); panic(0) }
func Fatalf(f string, v ...any) { Print(v...); panic(0) }
func Panic(v ...any)            { Print(v...); panic(0) }
func Panicln(v ...any)          { Print(v...); panic(0) }
func Panicf(f string, v ...any) { Print(v...); panic(0) }

func (l *Logger) Print(v ...any)            { format(v); anything(l) }
func (l *Logger) Println(v ...any)          { l.Print(v...) }
func (l *Logger) Printf(f string, v ...any) { l.Print(v...) }
func (l *Logger) Fatal(v ...any)            { l.Print(v...); panic(0) }
func (l *Logger) Fatalln(v ...any)          { l.Print(v...); panic(0) }
func (l *Logger) Fatalf(f string, v ...any) { l.Print(v...); panic(0) }
func (l *Logger) Panic(v ...any)            { l.Print(v...); panic(0) }
func (l *Logger) Panicln(v ...any)          { l.Print(v...); panic(0) }
func (l *Logger) Panicf(f string, v ...any) { l.Print(v...); panic(0) }
`,
};
