import type { LibraryModel } from '../model';

export const testing: LibraryModel = {
  path: 'testing',
  source: `
type common struct{ failed bool }

type T struct{ common }

type B struct {
	common
	N int
}

func (t *T) Parallel()
func (t *T) Run(name string, f func(t *T)) bool
func (b *B) Loop() bool
func (b *B) ResetTimer()
func (b *B) Run(name string, f func(b *B)) bool
func (c *common) Cleanup(f func())

func (c *common) Helper()                      {}
func (c *common) Log(args ...any)              { format(args) }
func (c *common) Logf(f string, args ...any)   { format(args) }
func (c *common) Error(args ...any)            { format(args) }
func (c *common) Errorf(f string, args ...any) { format(args) }
func (c *common) Fatal(args ...any)            { format(args); panic(0) }
func (c *common) Fatalf(f string, args ...any) { format(args); panic(0) }
func (c *common) Skip(args ...any)             { format(args); panic(0) }
func (c *common) Skipf(f string, args ...any)  { format(args); panic(0) }
func (c *common) FailNow()                     { panic(0) }
func (c *common) SkipNow()                     { panic(0) }
`,
};
