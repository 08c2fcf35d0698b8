// All but the English texts are machine-translated. A key that a language lacks shows in English.
export const messages = {
  en: {
    Storable: 'must not contain NUL or half of a surrogate pair',
    'user.taken': 'is already taken',
    'product.belowCost': 'must not be below the cost',
    'picture.content': 'is not the kind of picture that its type says',
    'search.range': 'minPrice must not be above maxPrice',
    'order.noProduct': 'is not a product of this shop',
  },
  de: { 'user.taken': 'ist bereits vergeben' },
  es: { 'user.taken': 'ya está en uso' },
  fr: { 'user.taken': 'est déjà pris' },
  ru: { 'user.taken': 'уже занят' },
  ko: { 'user.taken': '이미 사용 중입니다' },
  zh: { 'user.taken': '已被占用' },
};
