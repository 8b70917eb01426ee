import { Lexer, parse, Source, TokenKind, type DocumentNode } from 'graphql';
import { limitExceeded, type ResolvedLimits } from './limits.js';

/** Parses a document, unless it is too long, or nested so deep that the parser could overflow. */
export function parseWithinLimits(text: string, limits: ResolvedLimits): DocumentNode {
  const source = new Source(text);
  checkTokens(source, limits);
  return parse(source);
}

function checkTokens(source: Source, limits: ResolvedLimits): void {
  // Tokens do not tell fields, fragments and values apart, and each may nest to the limit.
  // `checkDocument` holds each kind to it exactly.
  const maxOpen = 3 * limits.maxDepth;
  const lexer = new Lexer(source);
  let tokens = 0;
  let open = 0;

  for (let kind = nextKind(lexer); kind !== TokenKind.EOF; kind = nextKind(lexer)) {
    if (++tokens > limits.maxTokens) {
      throw limitExceeded('The document has too many tokens', 'maxTokens', limits);
    }
    // Every error's location is found by counting lines from the top, so they are not free.
    if (lexer.line > limits.maxTokens) {
      throw limitExceeded('The document has too many lines', 'maxTokens', limits);
    }
    if (kind === TokenKind.BRACE_R || kind === TokenKind.BRACKET_R) open--;
    else if ((kind === TokenKind.BRACE_L || kind === TokenKind.BRACKET_L) && ++open > maxOpen) {
      throw limitExceeded('The document is nested too deeply', 'maxDepth', limits);
    }
  }
}

function nextKind(lexer: Lexer): TokenKind {
  try {
    return lexer.advance().kind;
  } catch {
    // The parser gets no further than this, and reports the document's first syntax error.
    return TokenKind.EOF;
  }
}
