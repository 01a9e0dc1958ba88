% A role chain and a nominal: whoever audits the mill may own no share of it, directly or through any row of holdings.
% Status   : Unsatisfiable
dl(holdings,    axiom, $subrole([owns, holds], owns)).
dl(independent, axiom, ? [audits] : {mill} => ! [owns] : ~{mill}).
dl(auditor,     axiom, audits(lee, mill)).
dl(shares,      axiom, lee : ? [owns] : (Fund & ? [holds] : ? [holds] : {mill})).
