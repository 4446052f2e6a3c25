# Writes the table of transitive groups. It needs GAP with the packages TransGrp and PrimGrp:
#
#     gap -q -b -c 'LastDegree := 15;' scripts/transitive-groups.g > src/group/transitive.txt
#
# src/group/table.rs describes the format.

Symbols := "0123456789abcdefghijklmnopqrstuvwxyz";;
Table := OutputTextUser();;
SetPrintFormattingStatus(Table, false);
SetInfoLevel(InfoWarning, 0);

Words := words -> JoinStringsWithSeparator(words, " ");;
ImageText := {g, n} -> List([1 .. n], i -> Symbols[i ^ g]);;
CycleType := {g, n} -> Reversed(SortedList(CycleLengths(g, [1 .. n])));;

# GAP names a dihedral group by its order, and we by its polygon.
Structure := function(G)
    local word;
    word := function(text)
        local size;
        size := Filtered(text, IsDigitChar);
        if not 'D' in text or 'Q' in text then
            return text;
        fi;
        return ReplacedString(text, size, String(Int(size) / 2));
    end;
    return Words(List(SplitString(StructureDescription(G), " "), word));
end;;

CommonName := function(G, n)
    local blocks, inner, outer;
    if IsCyclic(G) then
        return Concatenation("C", String(n));
    elif Size(G) = Factorial(n) then
        return Concatenation("S", String(n));
    elif 2 * Size(G) = Factorial(n) then
        return Concatenation("A", String(n));
    elif Size(G) = 4 then
        return "V4";
    elif IsPrime(n) and IsSolvableGroup(G) and Size(G) > 2 * n then
        return Concatenation("F", String(Size(G)));
    elif Size(G) <= 60 or IsSimpleGroup(G) then
        return Structure(G);
    elif IsPrimitive(G, [1 .. n]) then
        return Name(PrimitiveGroup(n, PrimitiveIdentification(G)));
    fi;
    for blocks in List(AllBlocks(G), block -> Orbit(G, Set(block), OnSets)) do
        inner := Action(Stabilizer(G, blocks[1], OnSets), blocks[1]);
        outer := Action(G, blocks, OnSets);
        if Size(G) = Size(inner) ^ Length(blocks) * Size(outer) and Length(blocks) in Primes then
            return Concatenation(CommonName(inner, Length(blocks[1])), " wr ", CommonName(outer, Length(blocks)));
        fi;
    od;
    if HasName(G) then
        return NormalizedWhitespace(Name(G));
    fi;
    return Structure(G);
end;;

CycleTypes := function(G, n, types)
    local present;
    if Size(G) = Factorial(n) then
        present := types;
    elif 2 * Size(G) = Factorial(n) then
        present := Filtered(types, type -> IsEvenInt(n - Length(type)));
    else
        present := Set(ConjugacyClasses(G), class -> CycleType(Representative(class), n));
    fi;
    return HexStringInt(Sum(present, type -> 2 ^ (Position(types, type) - 1)));
end;;

# One element of each term that is not in the next.
ChiefElements := function(G)
    local series;
    series := ChiefSeries(G);
    return List([2 .. Length(series)], i -> First(GeneratorsOfGroup(series[i - 1]), g -> not g in series[i]));
end;;

TransitiveMaximals := function(G, n)
    local entry, subgroups;
    entry := function(H)
        local number, conjugator;
        number := TransitiveIdentification(H);
        conjugator := RepresentativeAction(SymmetricGroup(n), TransitiveGroup(n, number), H);
        return Concatenation(String(number), ":", ImageText(conjugator, n));
    end;
    subgroups := Filtered(MaximalSubgroupClassReps(G), H -> IsTransitive(H, [1 .. n]));
    StableSortBy(subgroups, H -> -Size(H));
    return List(subgroups, entry);
end;;

WriteDegree := function(n)
    local types, number, G, fields;
    types := Partitions(n);
    AppendTo(Table, "degree ", n, "|", Words(List(types, type -> Symbols{type})), "\n");
    if n = 1 then
        AppendTo(Table, "1|C1|1|solvable||1||\n");
        return;
    fi;
    for number in [1 .. NrTransitiveGroups(n)] do
        G := TransitiveGroup(n, number);
        # These tests also select GAP's methods for the two groups.
        IsNaturalSymmetricGroup(G);
        IsNaturalAlternatingGroup(G);
        fields := [String(number), CommonName(G, n), String(Size(G)), "unsolvable",
            Words(List(SmallGeneratingSet(G), g -> ImageText(g, n))), CycleTypes(G, n, types),
            Words(List(ChiefElements(G), g -> ImageText(g, n))), Words(TransitiveMaximals(G, n))];
        if IsSolvableGroup(G) then
            fields[4] := "solvable";
        fi;
        AppendTo(Table, JoinStringsWithSeparator(fields, "|"), "\n");
    od;
end;;

AppendTo(Table, "# Made by scripts/transitive-groups.g. The numbering, the groups and the names with brackets are\n",
    "# those of Conway, Hulpke and McKay, as given by Alexander Hulpke's GAP package TransGrp.\n");
Perform([1 .. LastDegree], WriteDegree);
QUIT;
