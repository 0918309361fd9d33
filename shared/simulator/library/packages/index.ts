// Every modelled package.
import type { LibraryModel } from '../model';
import { fmt } from './fmt';
import { slices } from './slices';

export const libraryModels: readonly LibraryModel[] = [fmt, slices];
