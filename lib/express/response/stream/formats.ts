// The text around the records of a stream.

export type StreamFormat = 'json' | 'ndjson' | 'sse';

export interface Framing {
  readonly contentType: string;
  /** Other Content-Types that are kept if the handler has set one. */
  readonly otherTypes: RegExp;
  /** The records form one JSON array, so the client cannot use them before the end. */
  readonly isList: boolean;
  /** The handler may write between the records, so records cannot be batched. */
  readonly isInterleaved: boolean;
  readonly opening: string;
  readonly closing: string;
  readonly frame: (json: string, index: number) => string;
}

export const MEDIA_TYPES: Readonly<Record<StreamFormat, string>> = {
  json: 'application/json',
  ndjson: 'application/x-ndjson',
  sse: 'text/event-stream',
};

/** The root wraps each JSON text that is sent: the whole list, or else each record. */
export function framingOf(format: StreamFormat, root: string | undefined): Framing {
  const [before, after] = root === undefined ? ['', ''] : [`{${JSON.stringify(root)}:`, '}'];
  const contentType = `${MEDIA_TYPES[format]}; charset=utf-8`;
  if (format === 'json') {
    return {
      contentType,
      otherTypes: /./,
      isList: true,
      isInterleaved: false,
      opening: `${before}[`,
      closing: `]${after}`,
      frame: (json, index) => (index === 0 ? json : `,${json}`),
    };
  }
  // JSON.stringify writes no line breaks, so a record cannot end its line or event early.
  const [start, end] = format === 'sse' ? ['data: ', '\n\n'] : ['', '\n'];
  return {
    contentType,
    otherTypes: format === 'sse' ? /event-stream/i : /ndjson|jsonl/i,
    isList: false,
    isInterleaved: format === 'sse',
    opening: '',
    closing: '',
    frame: (json) => start + before + json + after + end,
  };
}
