import type { Database } from './database.js';

export interface PictureRow {
  productId: number;
  /** Its media type. */
  type: string;
  caption: string;
  bytes: Uint8Array;
}

/** At most one picture for each product. */
export class Pictures {
  constructor(private readonly db: Database) {}

  find(productId: number): PictureRow | undefined {
    const statement = this.db.prepare('SELECT * FROM pictures WHERE productId = :productId');
    const [row] = statement.all({ productId }) as PictureRow[];
    // The driver gives a blob as an ArrayBuffer.
    return row && { ...row, bytes: new Uint8Array(row.bytes) };
  }

  put(picture: PictureRow): PictureRow {
    this.db
      .prepare('REPLACE INTO pictures VALUES (:productId, :type, :caption, :bytes)')
      .run({ ...picture, bytes: Buffer.from(picture.bytes) });
    return picture;
  }
}
