dl(t1, type, 'http://example.org/harbour#Boat': $concept).
dl(t2, type, 'http://example.org/harbour#Ferry': $concept).
dl(t3, type, 'http://example.org/harbour#Tug': $concept).  % tug boat
dl(t4, type, 'http://example.org/harbour#Yacht': $concept).
dl(t5, type, 'http://example.org/harbour#Person': $concept).
dl(t6, type, 'http://example.org/harbour#Place': $concept).
dl(t7, type, 'http://example.org/harbour#Café': $concept).
dl(t8, type, 'http://example.org/harbour#Unused': $concept).
dl(t9, type, 'http://example.org/harbour#crew': $role).
dl(t10, type, 'http://example.org/harbour#captain': $role).
dl(t11, type, 'http://example.org/harbour#skipper': $role).
dl(t12, type, 'http://example.org/harbour#commands': $role).
dl(t13, type, 'http://example.org/harbour#tows': $role).
dl(t14, type, 'http://example.org/harbour#in': $role).
dl(t15, type, 'http://example.org/harbour#near': $role).
dl(t16, type, 'http://example.org/harbour#moored': $role).
dl(t17, type, 'http://example.org/harbour#length': $literal).
dl(t18, type, 'http://example.org/harbour#size': $literal).
dl(t19, type, 'http://example.org/harbour#extent': $literal).
dl(t20, type, 'http://example.org/harbour#name': $literal).
dl(t21, type, 'http://example.org/harbour#sign': $literal).
dl(t22, type, 'http://example.org/harbour#ada': $individual).
dl(t23, type, 'http://example.org/harbour#bo': $individual).
dl(t24, type, 'http://example.org/harbour#gull': $individual).
dl(t25, type, 'http://example.org/harbour#mouette': $individual).
dl(t26, type, 'http://example.org/harbour#quay': $individual).
dl(s1, axiom, 'http://example.org/harbour#Ferry' => >= 2 ['http://example.org/harbour#crew'] : 'http://example.org/harbour#Person').
dl(s2, axiom, 'http://example.org/harbour#Café' => ~'http://example.org/harbour#Boat' & 'http://example.org/harbour#Place').
dl(s3, axiom, 'http://example.org/harbour#Yacht' => <= 6 ['http://example.org/harbour#crew'] : $true).
dl(s4, axiom, 'http://example.org/harbour#Boat' => ? ['http://example.org/harbour#captain'] : 'http://example.org/harbour#Person' & <= 1 ['http://example.org/harbour#captain'] : 'http://example.org/harbour#Person').
dl(s5, axiom, 'http://example.org/harbour#Ferry' => ! [$inv('http://example.org/harbour#tows')] : 'http://example.org/harbour#Tug').
dl(s6, axiom, 'http://example.org/harbour#Ferry' => ? ['http://example.org/harbour#moored'] : {'http://example.org/harbour#quay'}).
dl(s7, axiom, 'http://example.org/harbour#Place' => {'http://example.org/harbour#quay'} | {'http://example.org/harbour#gull'} | ~$self('http://example.org/harbour#moored')).
dl(s8, axiom, 'http://example.org/harbour#Tug' => ? [X: 'http://example.org/harbour#length'] : $datatype(X, integer, minExclusive, 0, maxInclusive, 30)).
dl(s9, axiom, 'http://example.org/harbour#Yacht' => ! [X: 'http://example.org/harbour#sign'] : ((X = "none" | X = 0) | $datatype(X, boolean))).
dl(s10, axiom, 'http://example.org/harbour#Ferry' => ? [X: 'http://example.org/harbour#sign'] : X = "F").
dl(s11, axiom, 'http://example.org/harbour#Boat' => ? [X: 'http://example.org/harbour#name'] : $true).
dl(s12, axiom, 'http://example.org/harbour#Boat' => <= 2 [X: 'http://example.org/harbour#name'] : $datatype(X, string)).
dl(s13, axiom, 'http://example.org/harbour#Ferry' => ? [X: 'http://example.org/harbour#length'] : ($datatype(X, integer) & ~$datatype(X, integer, minExclusive, 0, maxInclusive, 30)) & <= 1 [X: 'http://example.org/harbour#length'] : ($datatype(X, integer) & ~$datatype(X, integer, minExclusive, 0, maxInclusive, 30))).
dl(s14, axiom, 'http://example.org/harbour#Tug' <=> ? ['http://example.org/harbour#tows'] : 'http://example.org/harbour#Boat').
dl(s15, axiom, $disjoint('http://example.org/harbour#Boat', 'http://example.org/harbour#Person', 'http://example.org/harbour#Place')).
dl(s16, axiom, 'http://example.org/harbour#Boat' <=> 'http://example.org/harbour#Ferry' | 'http://example.org/harbour#Tug' | 'http://example.org/harbour#Yacht').
dl(s17, axiom, $disjoint('http://example.org/harbour#Ferry', 'http://example.org/harbour#Tug', 'http://example.org/harbour#Yacht')).
dl(s18, axiom, $has_key(['http://example.org/harbour#captain', 'http://example.org/harbour#name'], 'http://example.org/harbour#Boat')).
dl(s19, axiom, $subrole('http://example.org/harbour#captain', 'http://example.org/harbour#crew')).
dl(s20, axiom, $subrole(['http://example.org/harbour#moored', 'http://example.org/harbour#in'], 'http://example.org/harbour#in')).
dl(s21, axiom, $subrole('http://example.org/harbour#captain', 'http://example.org/harbour#skipper')).
dl(s22, axiom, $subrole('http://example.org/harbour#skipper', 'http://example.org/harbour#captain')).
dl(s23, axiom, $disjoint_roles('http://example.org/harbour#crew', 'http://example.org/harbour#tows')).
dl(s24, axiom, $subrole('http://example.org/harbour#captain', $inv('http://example.org/harbour#commands'))).
dl(s25, axiom, $subrole('http://example.org/harbour#commands', $inv('http://example.org/harbour#captain'))).
dl(s26, axiom, ? ['http://example.org/harbour#crew'] : $true => 'http://example.org/harbour#Boat').
dl(s27, axiom, $true => ! ['http://example.org/harbour#crew'] : 'http://example.org/harbour#Person').
dl(s28, axiom, $functional('http://example.org/harbour#moored')).
dl(s29, axiom, $functional($inv('http://example.org/harbour#captain'))).
dl(s30, axiom, $reflexive('http://example.org/harbour#near')).
dl(s31, axiom, $subrole('http://example.org/harbour#near', $inv('http://example.org/harbour#near'))).
dl(s32, axiom, $irreflexive('http://example.org/harbour#crew')).
dl(s33, axiom, $asymmetric('http://example.org/harbour#tows')).
dl(s34, axiom, $transitive('http://example.org/harbour#in')).
dl(s35, axiom, $subrole('http://example.org/harbour#length', 'http://example.org/harbour#size')).
dl(s36, axiom, $subrole('http://example.org/harbour#size', 'http://example.org/harbour#extent')).
dl(s37, axiom, $subrole('http://example.org/harbour#extent', 'http://example.org/harbour#size')).
dl(s38, axiom, $disjoint_roles('http://example.org/harbour#name', 'http://example.org/harbour#sign')).
dl(s39, axiom, ? [X: 'http://example.org/harbour#length'] : $true => 'http://example.org/harbour#Boat').
dl(s40, axiom, $true => ! [X: 'http://example.org/harbour#name'] : $datatype(X, PlainLiteral)).
dl(s41, axiom, $functional('http://example.org/harbour#length')).
dl(s42, axiom, 'http://example.org/harbour#gull' : 'http://example.org/harbour#Tug').
dl(s43, axiom, 'http://example.org/harbour#captain'('http://example.org/harbour#gull', 'http://example.org/harbour#ada')).
dl(s44, axiom, ~'http://example.org/harbour#crew'('http://example.org/harbour#gull', 'http://example.org/harbour#bo')).
dl(s45, axiom, 'http://example.org/harbour#name'('http://example.org/harbour#gull', "Möwe"@de)).
dl(s46, axiom, 'http://example.org/harbour#size'('http://example.org/harbour#gull', "7.5"^^float)).
dl(s47, axiom, ~'http://example.org/harbour#length'('http://example.org/harbour#gull', 12)).
dl(s48, axiom, 'http://example.org/harbour#gull' = 'http://example.org/harbour#mouette').
dl(s49, axiom, $distinct('http://example.org/harbour#ada', 'http://example.org/harbour#bo', 'http://example.org/harbour#quay')).
