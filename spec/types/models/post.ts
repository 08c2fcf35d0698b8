import { boolean, number, string } from 'yup';
import {
  Field,
  From,
  JsonNaming,
  JsonView,
  LimitView,
  NotNull,
  Reads,
} from '../../../lib/index.js';
import { Owner, Public } from './audiences.js';

@LimitView(() => Public, { views: [Public, Owner], reads: ['author_id', 'deleted_at?'] })
@JsonNaming('camelCase')
export class Post {
  @Field(string()) @NotNull() @JsonView(Public) short_title!: string;
  @Field(number()) @JsonView(Public) author_id?: number;
  @Field(boolean()) @From(() => true) @Reads('likes.id') @JsonView(Owner) liked?: boolean;
}
