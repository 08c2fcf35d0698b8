import { Field, jsonSchema, ModelName } from 'express-dto-views';
import { string } from 'yup';

@ModelName('Address')
class Address {
  @Field(string()) city?: string;
}

class Phone {
  @Field(string()) digits?: string;
}

class Customer {
  @Field(Address) address?: Address;
  @Field(Phone) phone?: Phone;
}

console.log(JSON.stringify(Object.keys(jsonSchema(Customer).$defs as object)));
