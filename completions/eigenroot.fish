# Print an optspec for argparse to handle cmd's options that are independent of any subcommand.
function __fish_eigenroot_global_optspecs
    string join \n vars= field= order= input-format= format= o/output= j/threads= seed= certify timeout= max-memory= v/verbose q/quiet h/help V/version
end

function __fish_eigenroot_needs_command
    # Figure out if the current invocation already has a command.
    set -l cmd (commandline -opc)
    set -e cmd[1]
    argparse -s (__fish_eigenroot_global_optspecs) -- $cmd 2>/dev/null
    or return
    if set -q argv[1]
        # Also print the command, so this can be used to figure out what it is.
        echo $argv[1]
        return 1
    end
    return 0
end

function __fish_eigenroot_using_subcommand
    set -l cmd (__fish_eigenroot_needs_command)
    test -z "$cmd"
    and return 1
    contains -- $cmd[1] $argv
end

complete -c eigenroot -n "__fish_eigenroot_needs_command" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_needs_command" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1) or Q[a]/(a^3-2)' -r
complete -c eigenroot -n "__fish_eigenroot_needs_command" -l order -d 'The monomial order: grevlex (the default), grlex or lex' -r
complete -c eigenroot -n "__fish_eigenroot_needs_command" -l input-format -d 'The format of the input, instead of recognising it' -r -f -a "plain\t''
msolve\t''
phcpack\t''
toml\t''
json\t''"
complete -c eigenroot -n "__fish_eigenroot_needs_command" -l format -d 'The format of the result' -r -f -a "text\t''
json\t''
csv\t''
toml\t''
msolve\t''
phcpack\t''
singular\t''
macaulay2\t''
sympy\t''
latex\t''"
complete -c eigenroot -n "__fish_eigenroot_needs_command" -s o -l output -d 'Write to this file, which is replaced only if the run succeeds' -r -F
complete -c eigenroot -n "__fish_eigenroot_needs_command" -s j -l threads -d 'The number of threads [default: all cores]' -r
complete -c eigenroot -n "__fish_eigenroot_needs_command" -l seed -d 'The seed of all random choices' -r
complete -c eigenroot -n "__fish_eigenroot_needs_command" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_needs_command" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_needs_command" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -s h -l help -d 'Print help'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -s V -l version -d 'Print version'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "gb" -d 'Compute the reduced Gröbner basis, with the dimension and degree'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "roots" -d 'Find every solution, with its multiplicity and guaranteed digits'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "factor" -d 'Factor each polynomial into irreducible ones'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "gcd" -d 'Compute the greatest common divisor of the polynomials'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "resultant" -d 'Eliminate variables by a resultant or a discriminant'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "convert" -d 'Write a system in another format, expanded, without solving it'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l method -d 'The algorithm [default: f4, or buchberger with --certify or modulo primes from 2^31]' -r -f -a "f4\t'Linear algebra modulo primes: fast, and probable'
buchberger\t'One pair at a time in the field itself: slow, and proved'"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1) or Q[a]/(a^3-2)' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l order -d 'The monomial order: grevlex (the default), grlex or lex' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l input-format -d 'The format of the input, instead of recognising it' -r -f -a "plain\t''
msolve\t''
phcpack\t''
toml\t''
json\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l format -d 'The format of the result' -r -f -a "text\t''
json\t''
csv\t''
toml\t''
msolve\t''
phcpack\t''
singular\t''
macaulay2\t''
sympy\t''
latex\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -s o -l output -d 'Write to this file, which is replaced only if the run succeeds' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -s j -l threads -d 'The number of threads [default: all cores]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l seed -d 'The seed of all random choices' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l digits -d 'The guaranteed significant digits of each coordinate' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l plot -d 'Also draw the solutions in this file' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l plot-vars -d 'What to draw: x for its complex plane, x,y for their real plane [default: the first two]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l embedding -d 'Over a number field, the root of its modulus that the generator stands for, as `roots` numbers them' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l method -d 'The algorithm' -r -f -a "auto\t'The fastest method, which is rur'
rur\t'Through a rational univariate representation'"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1) or Q[a]/(a^3-2)' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l order -d 'The monomial order: grevlex (the default), grlex or lex' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l input-format -d 'The format of the input, instead of recognising it' -r -f -a "plain\t''
msolve\t''
phcpack\t''
toml\t''
json\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l format -d 'The format of the result' -r -f -a "text\t''
json\t''
csv\t''
toml\t''
msolve\t''
phcpack\t''
singular\t''
macaulay2\t''
sympy\t''
latex\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -s o -l output -d 'Write to this file, which is replaced only if the run succeeds' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -s j -l threads -d 'The number of threads [default: all cores]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l seed -d 'The seed of all random choices' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l real -d 'List only the real solutions'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l count -d 'Only count the solutions'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l rur -d 'Print the rational univariate representation instead of the solutions'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l method -d 'The algorithm in one variable' -r -f -a "auto\t'Distinct and equal degrees, and over Z a lattice'
berlekamp\t'The kernel of Frobenius, and over Z a search of subsets; -v shows the steps'"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1) or Q[a]/(a^3-2)' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l order -d 'The monomial order: grevlex (the default), grlex or lex' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l input-format -d 'The format of the input, instead of recognising it' -r -f -a "plain\t''
msolve\t''
phcpack\t''
toml\t''
json\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l format -d 'The format of the result' -r -f -a "text\t''
json\t''
csv\t''
toml\t''
msolve\t''
phcpack\t''
singular\t''
macaulay2\t''
sympy\t''
latex\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -s o -l output -d 'Write to this file, which is replaced only if the run succeeds' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -s j -l threads -d 'The number of threads [default: all cores]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l seed -d 'The seed of all random choices' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1) or Q[a]/(a^3-2)' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -l order -d 'The monomial order: grevlex (the default), grlex or lex' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -l input-format -d 'The format of the input, instead of recognising it' -r -f -a "plain\t''
msolve\t''
phcpack\t''
toml\t''
json\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -l format -d 'The format of the result' -r -f -a "text\t''
json\t''
csv\t''
toml\t''
msolve\t''
phcpack\t''
singular\t''
macaulay2\t''
sympy\t''
latex\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -s o -l output -d 'Write to this file, which is replaced only if the run succeeds' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -s j -l threads -d 'The number of threads [default: all cores]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -l seed -d 'The seed of all random choices' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -l cofactors -d 'In one variable, also give multipliers of the polynomials that add up to the gcd'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -s h -l help -d 'Print help'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l var -d 'The variable to eliminate, or several for --macaulay and --u [default: all]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l matrix -d 'Print this matrix instead of the resultant' -r -f -a "sylvester\t''
bezout\t''
macaulay\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1) or Q[a]/(a^3-2)' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l order -d 'The monomial order: grevlex (the default), grlex or lex' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l input-format -d 'The format of the input, instead of recognising it' -r -f -a "plain\t''
msolve\t''
phcpack\t''
toml\t''
json\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l format -d 'The format of the result' -r -f -a "text\t''
json\t''
csv\t''
toml\t''
msolve\t''
phcpack\t''
singular\t''
macaulay2\t''
sympy\t''
latex\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -s o -l output -d 'Write to this file, which is replaced only if the run succeeds' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -s j -l threads -d 'The number of threads [default: all cores]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l seed -d 'The seed of all random choices' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l discriminant -d 'The discriminant of each polynomial'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l macaulay -d 'Macaulay\'s resultant of n forms, or n + 1 polynomials, in n variables'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l u -d 'The U-resultant of n polynomials in n variables'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -s h -l help -d 'Print help'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1) or Q[a]/(a^3-2)' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l order -d 'The monomial order: grevlex (the default), grlex or lex' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l input-format -d 'The format of the input, instead of recognising it' -r -f -a "plain\t''
msolve\t''
phcpack\t''
toml\t''
json\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l format -d 'The format of the result' -r -f -a "text\t''
json\t''
csv\t''
toml\t''
msolve\t''
phcpack\t''
singular\t''
macaulay2\t''
sympy\t''
latex\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -s o -l output -d 'Write to this file, which is replaced only if the run succeeds' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -s j -l threads -d 'The number of threads [default: all cores]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l seed -d 'The seed of all random choices' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -s h -l help -d 'Print help'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb roots factor gcd resultant convert help" -f -a "gb" -d 'Compute the reduced Gröbner basis, with the dimension and degree'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb roots factor gcd resultant convert help" -f -a "roots" -d 'Find every solution, with its multiplicity and guaranteed digits'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb roots factor gcd resultant convert help" -f -a "factor" -d 'Factor each polynomial into irreducible ones'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb roots factor gcd resultant convert help" -f -a "gcd" -d 'Compute the greatest common divisor of the polynomials'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb roots factor gcd resultant convert help" -f -a "resultant" -d 'Eliminate variables by a resultant or a discriminant'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb roots factor gcd resultant convert help" -f -a "convert" -d 'Write a system in another format, expanded, without solving it'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb roots factor gcd resultant convert help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
