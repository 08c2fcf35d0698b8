// Compiled twice: with standard decorators and with experimentalDecorators.
import { boolean, date, number, string } from 'yup';
import {
  anyJson,
  AssertTrue,
  compose,
  defineConstraint,
  Email,
  Field,
  group,
  JsonName,
  JsonView,
  mapOf,
  Min,
  NestedView,
  NotBlank,
  NotEmpty,
  NotNull,
  OneOf,
  Past,
  Positive,
  Rule,
  Size,
  view,
  Writable,
} from '../../lib/index.js';
import type { ConstraintContext } from '../../lib/index.js';

const New = group('New');
const Public = view('Public');
const Price = Field(number(), NotNull(), Positive());
const Login = compose('Login', NotBlank(), Size({ max: 9 }));
const DoesNotContain = defineConstraint({
  name: 'DoesNotContain',
  validate: (value: string, ctx: ConstraintContext<{ chars: string[] }>) =>
    !ctx.params.chars.some((char) => value.includes(char)),
});
const Ordered = defineConstraint({
  name: 'Ordered',
  validate: (range: { from: number; to: number }) => range.from <= range.to,
});

@JsonView(Public)
@Writable()
@Ordered()
class Fine {
  @Price from!: number;
  @Field(number()) @Min(0, { groups: [New] }) to!: number;
  @Field(string()) @OneOf(['a', 'b']) @Login() kind?: 'a' | 'b' | null;
  @Field(string())
  @DoesNotContain({ chars: ['#'], groups: [New] })
  @Rule(string().max(3))
  tag?: string;
  @Field([string()]) @Size({ max: 3 }) @NotEmpty() tags?: string[];
  @Field(mapOf(number())) @Size({ max: 3 }) scores?: Record<string, number>;
  @Field(() => Fine) @NestedView(Public) parent?: Fine;
  @Field(date()) @Past() born?: Date;
  @Field(anyJson()) extra?: unknown;
  @AssertTrue() get isOrdered(): boolean {
    return this.from <= this.to;
  }
}

class Misplaced {
  // @ts-expect-error: Size on a number
  @Field(number()) @Size({ max: 3 }) a?: number;
  // @ts-expect-error: a number type on a string property
  @Field(number()) b?: string;
  // @ts-expect-error: a reusable number field on a string property
  @Price c?: string;
  // @ts-expect-error: Email on a list, not on its elements
  @Field([string()]) @Email() d?: string[];
  // @ts-expect-error: a custom text constraint on a number
  @Field(number()) @DoesNotContain({ chars: [] }) e?: number;
  // @ts-expect-error: a list type on a single value
  @Field([string()]) f?: string;
  // @ts-expect-error: a model on a string
  @Field(Fine) g?: string;
  // @ts-expect-error: AssertTrue on a getter of text
  @AssertTrue() get h(): string {
    return '';
  }
}

// @ts-expect-error: a model rule that needs other fields
@Ordered()
class WrongShape {
  @Field(string()) from!: string;
}

// @ts-expect-error: JsonName is for fields
@JsonName('x')
class NamedModel {}

Field([Field(string(), NotBlank())], Size({ max: 3 }));
Field(Field(number(), NotNull()), Min(1));
Field(mapOf(Field(number(), NotNull())), Size({ max: 3 }));
// @ts-expect-error: Min on a list that has an inner Field
Field([Field(number(), NotNull())], Min(1));
// @ts-expect-error: Size on a number
Field(number(), Size({ max: 3 }));
// @ts-expect-error: Past on a string
Field(string(), Past());
// @ts-expect-error: a composed text constraint on a boolean
Field(boolean(), Login());
// @ts-expect-error: a text rule on a number
Field(Price, Rule(string()));
// @ts-expect-error: the annotation is not called
Field(string(), NotNull);
// @ts-expect-error: a required parameter is missing
DoesNotContain();
// @ts-expect-error: a view is not a group
NotNull({ groups: [Public] });
