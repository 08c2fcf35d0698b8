import {
  defineConstraint,
  Describe,
  Field,
  FutureOrPresent,
  group,
  JsonView,
  localDate,
  Max,
  Min,
  NotBlank,
  NotNull,
  OneOf,
  Size,
  Writable,
} from 'express-dto-views';
import type { ConstraintContext } from 'express-dto-views';
import { number, string } from 'yup';
import { Admin, Owner } from './audiences.js';
import { Id, New, OwnId, Saved, Text } from './common.js';

// What may change depends on the stored status, so there is a group for each stage.
export const Draft = group('Draft');
export const Placed = group('Placed');
export const Dispatch = group('Dispatch', { extends: [Placed] });
export const Shipped = group('Shipped');

export interface OrderContext {
  hasProduct(id: number): boolean | Promise<boolean>;
}

const ProductExists = defineConstraint({
  name: 'ProductExists',
  message: '{order.noProduct}',
  async: true,
  validate: async (id: number, ctx: ConstraintContext<object, OrderContext>) =>
    ctx.context.hasProduct(id),
});

@JsonView(Owner)
export class OrderItem {
  @Id
  @ProductExists()
  productId!: number;

  @Field(number().integer())
  @NotNull()
  @Min(1)
  @Max(99)
  quantity!: number;
}

@JsonView(Owner)
export class Order {
  @OwnId
  id!: number;

  @OwnId
  @JsonView(Admin)
  customerId!: number;

  @Field(string())
  @NotNull()
  @Writable(Draft, Dispatch)
  @OneOf(['draft', 'placed'], { groups: [Draft] })
  @OneOf(['placed', 'shipped'], { groups: [Dispatch] })
  @OneOf(['draft', 'placed', 'shipped'], { groups: [Saved] })
  status!: 'draft' | 'placed' | 'shipped';

  @Field([OrderItem])
  @NotNull()
  @Size({ min: 1, max: 50 })
  @Writable(New, Draft)
  items!: OrderItem[];

  @Text
  @NotBlank()
  @Size({ max: 300 })
  @Writable(New, Draft, Placed)
  address!: string;

  @Text
  @Size({ max: 40 })
  @Writable(Dispatch)
  trackingCode?: string | null;

  // A day, not an instant: it is the same day whatever zone the server or the client is in.
  @Field(localDate({ timeZone: 'Europe/Oslo' }))
  @FutureOrPresent()
  @Writable(New, Draft, Placed)
  deliveryDay?: string | null;
}

export class ExportPace {
  @Field(number().integer().default(0))
  @NotNull()
  @Min(0)
  @Max(1000)
  @Describe('Milliseconds to wait between orders, so that a person can watch them arrive.')
  pause!: number;
}
