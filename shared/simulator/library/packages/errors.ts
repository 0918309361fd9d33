import type { LibraryModel } from '../model';

export const errors: LibraryModel = {
  path: 'errors',
  source: `
func As(err error, target any) bool
func Is(err, target error) bool
func Unwrap(err error) error

func New(text string) error { return failure() }

func Join(errs ...error) error {
	for _, err := range errs {
		keep(err)
	}
	return unknown[error]()
}
`,
};
