# Print an optspec for argparse to handle cmd's options that are independent of any subcommand.
function __fish_eigenroot_global_optspecs
    string join \n vars= parameters= at= field= order= input-format= format= o/output= j/threads= seed= certify checkpoint= shard= timeout= max-memory= v/verbose q/quiet h/help V/version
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
complete -c eigenroot -n "__fish_eigenroot_needs_command" -l parameters -d 'The names that stand for coefficients, such as a,b' -r
complete -c eigenroot -n "__fish_eigenroot_needs_command" -l at -d 'Values for some or all of the parameters, such as a=1,b=2/3; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_needs_command" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1), Q[a]/(a^3-2), or Q(k) for a parameter k' -r
complete -c eigenroot -n "__fish_eigenroot_needs_command" -l order -d 'The monomial order: grevlex (the default), grlex, lex, lex(1),grevlex(2) or weights(1,2,3),lex' -r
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
complete -c eigenroot -n "__fish_eigenroot_needs_command" -l checkpoint -d 'Keep each modular image in this folder, and resume from those that are there' -r -f -a "(__fish_complete_directories)"
complete -c eigenroot -n "__fish_eigenroot_needs_command" -l shard -d 'Compute only share I of N of the images, for the same command without it to merge' -r
complete -c eigenroot -n "__fish_eigenroot_needs_command" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_needs_command" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_needs_command" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -s h -l help -d 'Print help'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -s V -l version -d 'Print version'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "gb" -d 'Compute the reduced Gröbner basis, with the dimension and degree'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "fglm" -d 'Change the monomial order, for finitely many solutions'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "roots" -d 'Find every solution, with its multiplicity and guaranteed digits'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "sample" -d 'Find a point in every connected piece of the real solution set'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "primdec" -d 'Decompose into primary components'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "radical" -d 'Compute the radical, exactly or from measured coefficients'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "factor" -d 'Factor each polynomial into irreducible ones'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "gcd" -d 'Compute the greatest common divisor of the polynomials'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "resultant" -d 'Eliminate variables by a resultant or a discriminant'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "reduce" -d 'Divide a polynomial by the system'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "prove" -d 'Decide whether a claim follows from the equations'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "algebra" -d 'Show the quotient algebra: its basis, matrices and traces'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "points" -d 'Compute the ideal of given points and differential conditions'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "galois" -d 'Find the Galois group of each polynomial, acting on its numbered roots'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "group" -d 'Describe the permutation group with given generators, or answer a question about it'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "convert" -d 'Write a system in another format, expanded, without solving it'
complete -c eigenroot -n "__fish_eigenroot_needs_command" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l saturate -d 'Drop the components on which this polynomial vanishes; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l quotient -d 'Then take the quotient by the ideal in this file' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l intersect -d 'Then intersect with the ideal in this file' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l eliminate -d 'Then keep the polynomials without these variables' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l method -d 'The algorithm [default: f4, or buchberger modulo primes of more than 768 bits]' -r -f -a "f4\t'Linear algebra modulo primes: fast, and probable without --certify'
buchberger\t'One pair at a time in the field itself: slow, and proved'"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l parameters -d 'The names that stand for coefficients, such as a,b' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l at -d 'Values for some or all of the parameters, such as a=1,b=2/3; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1), Q[a]/(a^3-2), or Q(k) for a parameter k' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l order -d 'The monomial order: grevlex (the default), grlex, lex, lex(1),grevlex(2) or weights(1,2,3),lex' -r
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
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l checkpoint -d 'Keep each modular image in this folder, and resume from those that are there' -r -f -a "(__fish_complete_directories)"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l shard -d 'Compute only share I of N of the images, for the same command without it to merge' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l universal -d 'Give a basis that serves every monomial order, and the number of reduced bases'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l cases -d 'With parameters, give the basis for every value of them, case by case'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gb" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -l to -d 'The order of the result; --order is that of the input' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -l parameters -d 'The names that stand for coefficients, such as a,b' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -l at -d 'Values for some or all of the parameters, such as a=1,b=2/3; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1), Q[a]/(a^3-2), or Q(k) for a parameter k' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -l order -d 'The monomial order: grevlex (the default), grlex, lex, lex(1),grevlex(2) or weights(1,2,3),lex' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -l input-format -d 'The format of the input, instead of recognising it' -r -f -a "plain\t''
msolve\t''
phcpack\t''
toml\t''
json\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -l format -d 'The format of the result' -r -f -a "text\t''
json\t''
csv\t''
toml\t''
msolve\t''
phcpack\t''
singular\t''
macaulay2\t''
sympy\t''
latex\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -s o -l output -d 'Write to this file, which is replaced only if the run succeeds' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -s j -l threads -d 'The number of threads [default: all cores]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -l seed -d 'The seed of all random choices' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -l checkpoint -d 'Keep each modular image in this folder, and resume from those that are there' -r -f -a "(__fish_complete_directories)"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -l shard -d 'Compute only share I of N of the images, for the same command without it to merge' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand fglm" -s h -l help -d 'Print help'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l digits -d 'The guaranteed significant digits of each coordinate' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l sweep -d 'Solve for each row of this table, which has a column for each parameter' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l plot -d 'Also draw the solutions in this file; with one parameter, the bifurcation diagram' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l plot-vars -d 'What to draw: x for its complex plane, x,y for their real plane [default: the first two]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l plot-range -d 'The values of the parameter that a bifurcation diagram shows [default: around the boundaries]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l embedding -d 'Over a number field, the root of its modulus that the generator stands for, as `roots` numbers them' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l method -d 'The algorithm' -r -f -a "auto\t'The fastest that applies'
rur\t'Through a rational univariate representation'
eigen\t'From the eigenvectors of a multiplication matrix'
macaulay\t'The same with the matrix from Macaulay\'s, for a square system with no solution at infinity'
kronecker\t'One equation at a time, never expanding them'
homotopy\t'By following paths, and proving each end point'"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l parameters -d 'The names that stand for coefficients, such as a,b' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l at -d 'Values for some or all of the parameters, such as a=1,b=2/3; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1), Q[a]/(a^3-2), or Q(k) for a parameter k' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l order -d 'The monomial order: grevlex (the default), grlex, lex, lex(1),grevlex(2) or weights(1,2,3),lex' -r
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
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l checkpoint -d 'Keep each modular image in this folder, and resume from those that are there' -r -f -a "(__fish_complete_directories)"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l shard -d 'Compute only share I of N of the images, for the same command without it to merge' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l real -d 'List only the real solutions'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l positive -d 'Take only the solutions at which every variable is greater than 0'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l isolated -d 'Take only the solutions that are components by themselves, even beside curves and surfaces'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l in-field -d 'List only the solutions with coordinates in the field'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l exact -d 'Also give each coordinate\'s minimal polynomial, and a closed form for quadratic ones'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l count -d 'Only count the solutions; with --real and one parameter, for each of its values'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l rur -d 'Print the rational univariate representation instead of the solutions'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand roots" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -l digits -d 'The guaranteed significant digits of a coordinate that is not rational' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -l plot -d 'Also draw the points in this file, and with two variables the set' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -l plot-vars -d 'The two variables to draw [default: the first two]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -l parameters -d 'The names that stand for coefficients, such as a,b' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -l at -d 'Values for some or all of the parameters, such as a=1,b=2/3; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1), Q[a]/(a^3-2), or Q(k) for a parameter k' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -l order -d 'The monomial order: grevlex (the default), grlex, lex, lex(1),grevlex(2) or weights(1,2,3),lex' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -l input-format -d 'The format of the input, instead of recognising it' -r -f -a "plain\t''
msolve\t''
phcpack\t''
toml\t''
json\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -l format -d 'The format of the result' -r -f -a "text\t''
json\t''
csv\t''
toml\t''
msolve\t''
phcpack\t''
singular\t''
macaulay2\t''
sympy\t''
latex\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -s o -l output -d 'Write to this file, which is replaced only if the run succeeds' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -s j -l threads -d 'The number of threads [default: all cores]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -l seed -d 'The seed of all random choices' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -l checkpoint -d 'Keep each modular image in this folder, and resume from those that are there' -r -f -a "(__fish_complete_directories)"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -l shard -d 'Compute only share I of N of the images, for the same command without it to merge' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -l first -d 'Stop at one point'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -l exact -d 'Also give the minimal polynomial of each coordinate, and a closed form where it is quadratic'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand sample" -s h -l help -d 'Print help'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -l method -d 'The algorithm' -r -f -a "auto\t'From Gröbner bases, unless the system is too large to expand'
kronecker\t'By evaluating the equations, never expanding them; for finitely many solutions'"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -l parameters -d 'The names that stand for coefficients, such as a,b' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -l at -d 'Values for some or all of the parameters, such as a=1,b=2/3; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1), Q[a]/(a^3-2), or Q(k) for a parameter k' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -l order -d 'The monomial order: grevlex (the default), grlex, lex, lex(1),grevlex(2) or weights(1,2,3),lex' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -l input-format -d 'The format of the input, instead of recognising it' -r -f -a "plain\t''
msolve\t''
phcpack\t''
toml\t''
json\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -l format -d 'The format of the result' -r -f -a "text\t''
json\t''
csv\t''
toml\t''
msolve\t''
phcpack\t''
singular\t''
macaulay2\t''
sympy\t''
latex\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -s o -l output -d 'Write to this file, which is replaced only if the run succeeds' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -s j -l threads -d 'The number of threads [default: all cores]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -l seed -d 'The seed of all random choices' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -l checkpoint -d 'Keep each modular image in this folder, and resume from those that are there' -r -f -a "(__fish_complete_directories)"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -l shard -d 'Compute only share I of N of the images, for the same command without it to merge' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -l local -d 'Describe the local algebra and the dual space of each point'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -l minimal -d 'Give only the minimal primes'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand primdec" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -l method -d 'The algorithm' -r -f -a "auto\t'The fastest for finitely many solutions, and otherwise an intersection of primes'
eliminants\t'Add the square-free part of each eliminant'
traces\t'The kernel of the trace matrix'
moments\t'From Macaulay\'s matrix and a moment matrix, with no Gröbner basis'"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -l tolerance -d 'Count the singular values above this share of the largest, instead of finding a gap' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -l rank -d 'The number of clusters, instead of finding a gap' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -l parameters -d 'The names that stand for coefficients, such as a,b' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -l at -d 'Values for some or all of the parameters, such as a=1,b=2/3; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1), Q[a]/(a^3-2), or Q(k) for a parameter k' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -l order -d 'The monomial order: grevlex (the default), grlex, lex, lex(1),grevlex(2) or weights(1,2,3),lex' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -l input-format -d 'The format of the input, instead of recognising it' -r -f -a "plain\t''
msolve\t''
phcpack\t''
toml\t''
json\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -l format -d 'The format of the result' -r -f -a "text\t''
json\t''
csv\t''
toml\t''
msolve\t''
phcpack\t''
singular\t''
macaulay2\t''
sympy\t''
latex\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -s o -l output -d 'Write to this file, which is replaced only if the run succeeds' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -s j -l threads -d 'The number of threads [default: all cores]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -l seed -d 'The seed of all random choices' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -l checkpoint -d 'Keep each modular image in this folder, and resume from those that are there' -r -f -a "(__fish_complete_directories)"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -l shard -d 'Compute only share I of N of the images, for the same command without it to merge' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -l approximate -d 'For measured coefficients: one point for each cluster, by moments in floating point'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand radical" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l method -d 'The algorithm in one variable' -r -f -a "auto\t'Distinct and equal degrees, and over Z a lattice'
berlekamp\t'The kernel of Frobenius, and over Z a search of subsets; -v shows the steps'"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l parameters -d 'The names that stand for coefficients, such as a,b' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l at -d 'Values for some or all of the parameters, such as a=1,b=2/3; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1), Q[a]/(a^3-2), or Q(k) for a parameter k' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l order -d 'The monomial order: grevlex (the default), grlex, lex, lex(1),grevlex(2) or weights(1,2,3),lex' -r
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
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l checkpoint -d 'Keep each modular image in this folder, and resume from those that are there' -r -f -a "(__fish_complete_directories)"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l shard -d 'Compute only share I of N of the images, for the same command without it to merge' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand factor" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -l parameters -d 'The names that stand for coefficients, such as a,b' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -l at -d 'Values for some or all of the parameters, such as a=1,b=2/3; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1), Q[a]/(a^3-2), or Q(k) for a parameter k' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -l order -d 'The monomial order: grevlex (the default), grlex, lex, lex(1),grevlex(2) or weights(1,2,3),lex' -r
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
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -l checkpoint -d 'Keep each modular image in this folder, and resume from those that are there' -r -f -a "(__fish_complete_directories)"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand gcd" -l shard -d 'Compute only share I of N of the images, for the same command without it to merge' -r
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
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l parameters -d 'The names that stand for coefficients, such as a,b' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l at -d 'Values for some or all of the parameters, such as a=1,b=2/3; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1), Q[a]/(a^3-2), or Q(k) for a parameter k' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l order -d 'The monomial order: grevlex (the default), grlex, lex, lex(1),grevlex(2) or weights(1,2,3),lex' -r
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
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l checkpoint -d 'Keep each modular image in this folder, and resume from those that are there' -r -f -a "(__fish_complete_directories)"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l shard -d 'Compute only share I of N of the images, for the same command without it to merge' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l discriminant -d 'The discriminant of each polynomial'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l macaulay -d 'Macaulay\'s resultant of n forms, or n + 1 polynomials, in n variables'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l u -d 'The U-resultant of n polynomials in n variables'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand resultant" -s h -l help -d 'Print help'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -l poly -d 'The polynomial to divide; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -l parameters -d 'The names that stand for coefficients, such as a,b' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -l at -d 'Values for some or all of the parameters, such as a=1,b=2/3; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1), Q[a]/(a^3-2), or Q(k) for a parameter k' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -l order -d 'The monomial order: grevlex (the default), grlex, lex, lex(1),grevlex(2) or weights(1,2,3),lex' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -l input-format -d 'The format of the input, instead of recognising it' -r -f -a "plain\t''
msolve\t''
phcpack\t''
toml\t''
json\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -l format -d 'The format of the result' -r -f -a "text\t''
json\t''
csv\t''
toml\t''
msolve\t''
phcpack\t''
singular\t''
macaulay2\t''
sympy\t''
latex\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -s o -l output -d 'Write to this file, which is replaced only if the run succeeds' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -s j -l threads -d 'The number of threads [default: all cores]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -l seed -d 'The seed of all random choices' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -l checkpoint -d 'Keep each modular image in this folder, and resume from those that are there' -r -f -a "(__fish_complete_directories)"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -l shard -d 'Compute only share I of N of the images, for the same command without it to merge' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -l cofactors -d 'Also write F minus its normal form in terms of the system\'s polynomials'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -l as-given -d 'Divide by the system\'s polynomials as they stand, and give the quotients'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand reduce" -s h -l help -d 'Print help'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -l claim -d 'An equation that should hold at every solution, or with --real any statement; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -l equal -d 'Ask instead whether the system in this file has the same ideal' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -l parameters -d 'The names that stand for coefficients, such as a,b' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -l at -d 'Values for some or all of the parameters, such as a=1,b=2/3; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1), Q[a]/(a^3-2), or Q(k) for a parameter k' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -l order -d 'The monomial order: grevlex (the default), grlex, lex, lex(1),grevlex(2) or weights(1,2,3),lex' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -l input-format -d 'The format of the input, instead of recognising it' -r -f -a "plain\t''
msolve\t''
phcpack\t''
toml\t''
json\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -l format -d 'The format of the result' -r -f -a "text\t''
json\t''
csv\t''
toml\t''
msolve\t''
phcpack\t''
singular\t''
macaulay2\t''
sympy\t''
latex\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -s o -l output -d 'Write to this file, which is replaced only if the run succeeds' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -s j -l threads -d 'The number of threads [default: all cores]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -l seed -d 'The seed of all random choices' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -l checkpoint -d 'Keep each modular image in this folder, and resume from those that are there' -r -f -a "(__fish_complete_directories)"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -l shard -d 'Compute only share I of N of the images, for the same command without it to merge' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -l real -d 'Look only at the real solutions, so that inequalities may be assumed and claimed'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -l in-ideal -d 'Ask instead whether the claim lies in the ideal'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand prove" -s h -l help -d 'Print help'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -l matrix -d 'The matrix of multiplication by this polynomial' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -l charpoly -d 'The characteristic polynomial of this one' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -l minpoly -d 'The minimal polynomial of this one; of a variable, that is its eliminant' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -l parameters -d 'The names that stand for coefficients, such as a,b' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -l at -d 'Values for some or all of the parameters, such as a=1,b=2/3; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1), Q[a]/(a^3-2), or Q(k) for a parameter k' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -l order -d 'The monomial order: grevlex (the default), grlex, lex, lex(1),grevlex(2) or weights(1,2,3),lex' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -l input-format -d 'The format of the input, instead of recognising it' -r -f -a "plain\t''
msolve\t''
phcpack\t''
toml\t''
json\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -l format -d 'The format of the result' -r -f -a "text\t''
json\t''
csv\t''
toml\t''
msolve\t''
phcpack\t''
singular\t''
macaulay2\t''
sympy\t''
latex\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -s o -l output -d 'Write to this file, which is replaced only if the run succeeds' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -s j -l threads -d 'The number of threads [default: all cores]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -l seed -d 'The seed of all random choices' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -l checkpoint -d 'Keep each modular image in this folder, and resume from those that are there' -r -f -a "(__fish_complete_directories)"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -l shard -d 'Compute only share I of N of the images, for the same command without it to merge' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -l traces -d 'The trace matrix, whose rank and signature count the complex and the real solutions'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand algebra" -s h -l help -d 'Print help'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -s e -l expression -d 'A line of CSV, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -l parameters -d 'The names that stand for coefficients, such as a,b' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -l at -d 'Values for some or all of the parameters, such as a=1,b=2/3; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1), Q[a]/(a^3-2), or Q(k) for a parameter k' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -l order -d 'The monomial order: grevlex (the default), grlex, lex, lex(1),grevlex(2) or weights(1,2,3),lex' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -l input-format -d 'The format of the input, instead of recognising it' -r -f -a "plain\t''
msolve\t''
phcpack\t''
toml\t''
json\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -l format -d 'The format of the result' -r -f -a "text\t''
json\t''
csv\t''
toml\t''
msolve\t''
phcpack\t''
singular\t''
macaulay2\t''
sympy\t''
latex\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -s o -l output -d 'Write to this file, which is replaced only if the run succeeds' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -s j -l threads -d 'The number of threads [default: all cores]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -l seed -d 'The seed of all random choices' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -l checkpoint -d 'Keep each modular image in this folder, and resume from those that are there' -r -f -a "(__fish_complete_directories)"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -l shard -d 'Compute only share I of N of the images, for the same command without it to merge' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand points" -s h -l help -d 'Print help'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -l digits -d 'The guaranteed significant digits of each root' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -l method -d 'The algorithm over Q' -r -f -a "auto\t'Cycle types and a descent through maximal subgroups; -v shows the steps'
splitting-algebra\t'The stabilizer of a component of the splitting algebra, for up to 6 irrational roots'"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -l parameters -d 'The names that stand for coefficients, such as a,b' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -l at -d 'Values for some or all of the parameters, such as a=1,b=2/3; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1), Q[a]/(a^3-2), or Q(k) for a parameter k' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -l order -d 'The monomial order: grevlex (the default), grlex, lex, lex(1),grevlex(2) or weights(1,2,3),lex' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -l input-format -d 'The format of the input, instead of recognising it' -r -f -a "plain\t''
msolve\t''
phcpack\t''
toml\t''
json\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -l format -d 'The format of the result' -r -f -a "text\t''
json\t''
csv\t''
toml\t''
msolve\t''
phcpack\t''
singular\t''
macaulay2\t''
sympy\t''
latex\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -s o -l output -d 'Write to this file, which is replaced only if the run succeeds' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -s j -l threads -d 'The number of threads [default: all cores]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -l seed -d 'The seed of all random choices' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -l checkpoint -d 'Keep each modular image in this folder, and resume from those that are there' -r -f -a "(__fish_complete_directories)"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -l shard -d 'Compute only share I of N of the images, for the same command without it to merge' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -l splitting-field -d 'Also give a primitive element, the roots in terms of it, and their relations; for orders up to 400'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand galois" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -l orbit -d 'Give the orbit of this point' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -l stabilizer -d 'Describe the subgroup that fixes this point, or each of a list such as 1,2' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -l contains -d 'Ask whether this permutation is an element; status 1 means no' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -l subgroup-of -d 'Ask whether it is a subgroup of the group in this file, or of these generators' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -l normal-in -d 'Ask whether it is a normal subgroup of the group in this file, or of these generators' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -s e -l expression -d 'A generator such as (1,2,3)(4,5), instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -l parameters -d 'The names that stand for coefficients, such as a,b' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -l at -d 'Values for some or all of the parameters, such as a=1,b=2/3; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1), Q[a]/(a^3-2), or Q(k) for a parameter k' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -l order -d 'The monomial order: grevlex (the default), grlex, lex, lex(1),grevlex(2) or weights(1,2,3),lex' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -l input-format -d 'The format of the input, instead of recognising it' -r -f -a "plain\t''
msolve\t''
phcpack\t''
toml\t''
json\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -l format -d 'The format of the result' -r -f -a "text\t''
json\t''
csv\t''
toml\t''
msolve\t''
phcpack\t''
singular\t''
macaulay2\t''
sympy\t''
latex\t''"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -s o -l output -d 'Write to this file, which is replaced only if the run succeeds' -r -F
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -s j -l threads -d 'The number of threads [default: all cores]' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -l seed -d 'The seed of all random choices' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -l checkpoint -d 'Keep each modular image in this folder, and resume from those that are there' -r -f -a "(__fish_complete_directories)"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -l shard -d 'Compute only share I of N of the images, for the same command without it to merge' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand group" -s h -l help -d 'Print help'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -s e -l expression -d 'An equation, instead of a file; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l vars -d 'The variables, the largest first, such as x,y,z' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l parameters -d 'The names that stand for coefficients, such as a,b' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l at -d 'Values for some or all of the parameters, such as a=1,b=2/3; may be repeated' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l field -d 'The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1), Q[a]/(a^3-2), or Q(k) for a parameter k' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l order -d 'The monomial order: grevlex (the default), grlex, lex, lex(1),grevlex(2) or weights(1,2,3),lex' -r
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
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l checkpoint -d 'Keep each modular image in this folder, and resume from those that are there' -r -f -a "(__fish_complete_directories)"
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l shard -d 'Compute only share I of N of the images, for the same command without it to merge' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l timeout -d 'Stop with status 4 after this long' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l max-memory -d 'Stop with status 4 on needing more memory than this, such as 500M or 4G' -r
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -l certify -d 'Give a proved result, or fail'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -s v -l verbose -d 'Report the time of each phase'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -s q -l quiet -d 'Show no progress; errors are still reported'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand convert" -s h -l help -d 'Print help'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb fglm roots sample primdec radical factor gcd resultant reduce prove algebra points galois group convert help" -f -a "gb" -d 'Compute the reduced Gröbner basis, with the dimension and degree'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb fglm roots sample primdec radical factor gcd resultant reduce prove algebra points galois group convert help" -f -a "fglm" -d 'Change the monomial order, for finitely many solutions'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb fglm roots sample primdec radical factor gcd resultant reduce prove algebra points galois group convert help" -f -a "roots" -d 'Find every solution, with its multiplicity and guaranteed digits'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb fglm roots sample primdec radical factor gcd resultant reduce prove algebra points galois group convert help" -f -a "sample" -d 'Find a point in every connected piece of the real solution set'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb fglm roots sample primdec radical factor gcd resultant reduce prove algebra points galois group convert help" -f -a "primdec" -d 'Decompose into primary components'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb fglm roots sample primdec radical factor gcd resultant reduce prove algebra points galois group convert help" -f -a "radical" -d 'Compute the radical, exactly or from measured coefficients'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb fglm roots sample primdec radical factor gcd resultant reduce prove algebra points galois group convert help" -f -a "factor" -d 'Factor each polynomial into irreducible ones'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb fglm roots sample primdec radical factor gcd resultant reduce prove algebra points galois group convert help" -f -a "gcd" -d 'Compute the greatest common divisor of the polynomials'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb fglm roots sample primdec radical factor gcd resultant reduce prove algebra points galois group convert help" -f -a "resultant" -d 'Eliminate variables by a resultant or a discriminant'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb fglm roots sample primdec radical factor gcd resultant reduce prove algebra points galois group convert help" -f -a "reduce" -d 'Divide a polynomial by the system'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb fglm roots sample primdec radical factor gcd resultant reduce prove algebra points galois group convert help" -f -a "prove" -d 'Decide whether a claim follows from the equations'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb fglm roots sample primdec radical factor gcd resultant reduce prove algebra points galois group convert help" -f -a "algebra" -d 'Show the quotient algebra: its basis, matrices and traces'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb fglm roots sample primdec radical factor gcd resultant reduce prove algebra points galois group convert help" -f -a "points" -d 'Compute the ideal of given points and differential conditions'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb fglm roots sample primdec radical factor gcd resultant reduce prove algebra points galois group convert help" -f -a "galois" -d 'Find the Galois group of each polynomial, acting on its numbered roots'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb fglm roots sample primdec radical factor gcd resultant reduce prove algebra points galois group convert help" -f -a "group" -d 'Describe the permutation group with given generators, or answer a question about it'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb fglm roots sample primdec radical factor gcd resultant reduce prove algebra points galois group convert help" -f -a "convert" -d 'Write a system in another format, expanded, without solving it'
complete -c eigenroot -n "__fish_eigenroot_using_subcommand help; and not __fish_seen_subcommand_from gb fglm roots sample primdec radical factor gcd resultant reduce prove algebra points galois group convert help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
