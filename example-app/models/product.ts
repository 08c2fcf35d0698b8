import {
  AssertTrue,
  defineConstraint,
  Describe,
  envelope,
  Field,
  JsonView,
  Max,
  Min,
  NotBlank,
  NotNull,
  PositiveOrZero,
  ReadOnly,
  Reads,
  Size,
  sortBy,
} from 'express-dto-views';
import type { SortKey } from 'express-dto-views';
import { number } from 'yup';
import { Admin, Public } from './audiences.js';
import { Cents, OwnId, Saved, Text } from './common.js';

// In a PATCH it sees the stored product with the change applied.
const CoversCost = defineConstraint({
  name: 'CoversCost',
  validate({ price, cost }: { price: number; cost: number }, ctx) {
    if (price < cost) ctx.report({ path: 'price', message: '{product.belowCost}' });
    return true;
  },
});

@JsonView(Public)
@CoversCost()
export class Product {
  @OwnId
  id!: number;

  @Text
  @NotBlank()
  @Size({ max: 100 })
  name!: string;

  @Cents
  price!: number;

  @Cents
  @JsonView(Admin)
  cost!: number;

  @Field(number().integer())
  @ReadOnly()
  @Reads('price', 'cost')
  @NotNull({ groups: [Saved] })
  @JsonView(Admin)
  @Describe('Price less cost, in cents.')
  get margin(): number {
    return this.price - this.cost;
  }
}

export const ProductPage = envelope({
  items: Field([Product], NotNull()),
  total: number().integer().required(),
  page: number().integer().required(),
});

export class ProductSearch {
  @Text
  @Size({ max: 100 })
  @Describe('Part of the name.')
  q?: string;

  @Field(number().integer())
  @PositiveOrZero()
  minPrice?: number;

  @Field(number().integer())
  @PositiveOrZero()
  maxPrice?: number;

  // An order by cost would give the cost away, so the keys must be in the public view.
  @Field(sortBy(Product, Public, ['name', 'price']))
  @Describe('Keys to order by, with a minus for descending. The name decides if there is none.')
  sort?: SortKey<'name' | 'price'>[];

  @Field(number().integer().default(1))
  @NotNull()
  @Min(1)
  @Max(100_000)
  page!: number;

  @Field(number().integer().default(5))
  @NotNull()
  @Min(1)
  @Max(100)
  limit!: number;

  @AssertTrue({ message: '{search.range}' })
  get priceRange(): boolean {
    return (this.minPrice ?? 0) <= (this.maxPrice ?? Infinity);
  }
}
