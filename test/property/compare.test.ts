import { findDifference } from './compare.js';

// `book { title isbn note }`, where all three fail and only `note` is nullable.
const error = (field, extra = {}) => ({
  message: `${field} failed`,
  path: ['book', field],
  ...extra,
});
const allErrors = async () => ({
  errors: ['title', 'isbn', 'note'].map((field) => error(field)),
  wraps: new Map(
    Object.entries({ book: '#', 'book.title': '#!', 'book.isbn': '#!', 'book.note': '#' }),
  ),
});

describe('under a null that bubbled', () => {
  const compare = (...errors) =>
    findDifference(
      { data: { book: null }, errors: [error('title')] },
      { data: { book: null }, errors: errors.length > 0 ? errors : undefined },
      allErrors,
    );

  it('accepts other real errors, if one of them explains the null', async () => {
    expect(await compare(error('note'), error('isbn'))).toBeUndefined();
  });

  it('refuses errors that do not explain the null', async () => {
    expect(await compare(error('note'))).toBe('No error explains the null at "book".');
    expect(await compare()).toBe('No error explains the null at "book".');
  });

  it('refuses an error that no resolver gives', async () => {
    expect(await compare(error('title'), error('price'))).toMatch(/^No resolver gives this error/);
  });

  it('refuses a repeated error', async () => {
    expect(await compare(error('title'), error('title'))).toBe('An error is reported twice.');
  });
});

describe('anywhere else', () => {
  const data = { book: { id: 1, note: null } };
  const compare = (actual) => findDifference({ data, errors: [error('note')] }, actual, allErrors);

  it.each([
    ['message', error('note', { message: 'Failed.' })],
    ['extensions', error('note', { extensions: { code: 'X' } })],
  ])('refuses an error with another %s', async (_, other) => {
    expect(await compare({ data, errors: [other] })).toBe('The errors at "book.note" differ.');
  });

  it('refuses a missing error', async () => {
    expect(await compare({ data })).toBe('The errors at "book.note" differ.');
  });

  it('refuses an error at a field that has a value', async () => {
    const errors = [error('note'), error('id')];
    expect(await compare({ data, errors })).toMatch(/^An error belongs to no null/);
  });

  it('refuses keys in another order', async () => {
    const reordered = { data: { book: { note: null, id: 1 } }, errors: [error('note')] };
    expect(await compare(reordered)).toBe('The order of keys differs.');
  });
});
