CREATE TABLE users (
  id INTEGER PRIMARY KEY, name TEXT NOT NULL, login TEXT NOT NULL UNIQUE, email TEXT NOT NULL,
  passwordHash TEXT NOT NULL, role TEXT NOT NULL, createdAt TEXT NOT NULL);
CREATE TABLE products (
  id INTEGER PRIMARY KEY, name TEXT NOT NULL, price INTEGER NOT NULL, cost INTEGER NOT NULL);
CREATE TABLE orders (
  id INTEGER PRIMARY KEY, customerId INTEGER NOT NULL REFERENCES users, status TEXT NOT NULL,
  items TEXT NOT NULL, address TEXT NOT NULL, trackingCode TEXT, deliveryDay TEXT);
CREATE TABLE pictures (
  productId INTEGER PRIMARY KEY REFERENCES products, type TEXT NOT NULL, caption TEXT NOT NULL,
  bytes BLOB NOT NULL);
CREATE TABLE reviews (
  id INTEGER PRIMARY KEY, productId INTEGER NOT NULL REFERENCES products,
  authorId INTEGER NOT NULL REFERENCES users, stars INTEGER NOT NULL, text TEXT NOT NULL);
CREATE INDEX reviewsByProduct ON reviews (productId);
INSERT INTO users VALUES (7, 'Ünal', 'old', 'old@example.com', 'hash', 'customer', '2026-01-01T00:00:00.000Z');
INSERT INTO products VALUES (8, 'Cup', 5, 2);
INSERT INTO orders VALUES (9, 7, 'shipped', '[{"productId":8,"quantity":1}]', 'Here', 'T1', '2026-03-29');
INSERT INTO pictures VALUES (8, 'image/png', 'A cup', x'89504E4700FF');
INSERT INTO reviews VALUES (10, 8, 7, 4, 'Holds tea.');
PRAGMA user_version = 2;
