<person name="Zoë">
  5 €
  net
</person>
