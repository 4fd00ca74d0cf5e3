name: Zoë
note: |
  5 €
  net
