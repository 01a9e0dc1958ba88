% A billing schema in which each rule is sensible, and no order can ever be refunded.
%
% Documents are identified by year and number. A credit note takes the year of its order, as the invoice does. One
% department numbers credit notes after their order, and another does the same for invoices. So the key makes the
% credit note and the invoice of one order the same document, whose amount is both above and below zero.
%
% `basiq explain` names the rules at fault. Without `credit_number`, `basiq prove --model` shows a refunded order.
% Status   : Theorem
dl(year_type,      type,       year: $int).
dl(number_type,    type,       number: $int).
dl(amount_type,    type,       amount: $rat).
dl(vat_type,       type,       vat_id: $string).
dl(one_year,       axiom,      $functional(year)).
dl(one_number,     axiom,      $functional(number)).
dl(one_amount,     axiom,      $functional(amount)).
dl(one_vat_id,     axiom,      $functional(vat_id)).
dl(one_customer,   axiom,      $functional(customer)).
dl(one_invoice,    axiom,      $functional(invoice)).
dl(one_credit,     axiom,      $functional(credit_note)).

dl(customer_key,   axiom,      $key([vat_id], Customer)).
dl(order_key,      axiom,      $key([number], Order)).
dl(document_key,   axiom,      $key([year, number], Document)).

dl(customers,      axiom,      Customer => ? [X: vat_id] : $matches(X, "[A-Z]{2}[0-9]{9}")).
dl(orders,         axiom,      Order => ? [customer] : Customer & ? [X: year] : X >= 2020 & ? [X: number] : X > 0).
dl(invoices,       axiom,      Invoice => Document & ? [X: amount] : X > 0).
dl(credit_notes,   axiom,      CreditNote => Document & ? [X: amount] : X < 0).
dl(billed,         definition, Billed <=> Order & ? [invoice] : Invoice).
dl(refunded,       definition, Refunded <=> Billed & ? [credit_note] : CreditNote).

dl(invoice_year,   axiom,      Billed => ? [X: year, Y: invoice.year] : X = Y).
dl(invoice_number, axiom,      Billed => ? [X: number, Y: invoice.number] : X = Y).
dl(credit_year,    axiom,      Refunded => ? [X: year, Y: credit_note.year] : X = Y).
dl(credit_number,  axiom,      Refunded => ? [X: number, Y: credit_note.number] : X = Y).
dl(credit_limit,   axiom,      Refunded => ? [X: invoice.amount, Y: credit_note.amount] : X + Y >= 0).

dl(question,       conjecture, Refunded => $false).
