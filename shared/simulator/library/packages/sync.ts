import type { LibraryModel } from '../model';

/** Locking has no body here: like any unknown call, it forgets what other goroutines can reach. */
export const sync: LibraryModel = {
  path: 'sync',
  source: `
type Pool struct{ New func() any }

func (p *Pool) Get() any  { anything(p); return unknown[any]() }
func (p *Pool) Put(x any) { recycle(x); keep(x); anything(p) }

type WaitGroup struct{ count int }

func (wg *WaitGroup) Add(delta int)
func (wg *WaitGroup) Done()
func (wg *WaitGroup) Go(f func())
func (wg *WaitGroup) Wait() { waited(); anything(wg) }

type Locker interface {
	Lock()
	Unlock()
}

type Mutex struct{ state int }

func (m *Mutex) Lock()
func (m *Mutex) TryLock() bool
func (m *Mutex) Unlock()

type RWMutex struct{ state int }

func (m *RWMutex) Lock()
func (m *RWMutex) Unlock()
func (m *RWMutex) RLock()
func (m *RWMutex) RUnlock()

type Once struct{ done bool }

func (o *Once) Do(f func())
`,
};
