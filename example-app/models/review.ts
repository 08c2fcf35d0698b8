import { Field, JsonView, Max, Min, NotBlank, NotNull, ReadOnly, Size } from 'express-dto-views';
import { number, string } from 'yup';
import { Public } from './audiences.js';
import { OwnId, Saved, Text } from './common.js';
import { User } from './user.js';

@JsonView(Public)
export class Review {
  @Field(number().integer())
  @NotNull()
  @Min(1)
  @Max(5)
  stars!: number;

  @Text
  @NotBlank()
  @Size({ max: 500 })
  text!: string;

  // Nothing here says whose email may be shown: User says that itself.
  @Field(User)
  @ReadOnly()
  @NotNull({ groups: [Saved] })
  author!: User;
}

@JsonView(Public)
@ReadOnly()
export class ReviewedProduct {
  @OwnId
  id!: number;

  @Field(string())
  @NotNull({ groups: [Saved] })
  name!: string;

  @Field([Review])
  @NotNull({ groups: [Saved] })
  reviews!: Review[];
}
