#!/bin/sh
# Fills fuzz/corpus with good inputs for the fuzzer to start from. The argument is the basiq program.
set -eu
basiq=$(realpath "$1")
cd "$(dirname "$0")"
mkdir -p corpus/document corpus/value corpus/certificate

cp ../tests/data/* corpus/document
# Small documents mutate to better effect, and Turtle and Manchester syntax may end after any statement.
head -n 24 ../tests/data/harbour.ttl > corpus/document/short.ttl
head -n 22 ../tests/data/harbour.omn > corpus/document/short.omn
gzip -c ../tests/data/limb.obo > corpus/document/limb.obo.gz

for problem in $(find ../problems -name '*.p' -size -3 ! -path '*/suites/*'); do
    cp "$problem" corpus/document
    { grep -v '^%' "$problem"; "$basiq" "$problem" --proof --model --time-limit 2 || true; } \
        > "corpus/certificate/$(basename "$problem")"
done

while read -r kind text; do
    printf '%s %s' "$kind" "$text" > "corpus/value/$kind"
done <<'END'
pattern ([a-z-[aeiou]]{2,3}|\p{IsGreek}\P{Lu}+|[^\d\s]?)*\i\c.
dateTime -0044-03-15T24:00:00.000+14:00
date 2024-02-29Z
decimal -012.50
rational 22/7
double -1.5E300
unsignedByte 255
hexBinary 0aFF
base64Binary YW Jj ZA==
PlainLiteral chat@fr-CA
language en-GB
XMLLiteral <a xmlns:b="urn:b" b:c='&amp;'><!-- d --><e/>f</a>
END
