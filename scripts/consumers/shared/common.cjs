const express = require('express');
const views = require('express-dto-views');
const { operation } = require('express-dto-views/openapi');
const { string } = require('yup');

const Public = views.view('Public');
const name = views.Field(string(), views.NotBlank(), views.JsonView(Public));
const User = views.dto('User', { name, password: string() });

exports.app = express()
  .use(express.json(), operation({ summary: 'Echo' }))
  .post('/', views.validate(User), views.jsonView(User, Public), (req, res) => res.json(req.body))
  .use(views.problemDetails());
