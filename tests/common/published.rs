//! Published infinite words, as arguments of `parikh prove`. `docs/prove.md` gives the sources.

const H6: &str = "morphism --rules a->ace,b->adf,c->bdf,d->bdc,e->afe,f->bce";
const G3: &str =
    "a->bbbaabaaac,b->bccacccbcc,c->ccccbbbcbc,d->ccccccccaa,e->bbbbbcabaa,f->aaaaaaabaa";

const KOHLMEYER_KRUER: &str = "morphism --start p --rules a->bgae,b->bgae,c->bgaf,d->bgaf,e->dkae,f->dkaf,g->bhme,h->bhmf,i->pkci,j->pkcj,k->nhoi,l->nhoj,m->ploi,n->ploi,o->ploj,p->ploj --weights a=1,b=3,c=4,d=9,e=20,f=30,g=39,h=49,i=80,j=90,k=96,l=106,m=117,n=119,o=120,p=125";
const KERANEN_IN_PAIRS: &str = "keranen --then a->00021,b->00111,c->01121,d->01221 --k-abelian 2";

/// h6, then g3, then Rao and Rosenfeld's binary morphism.
fn binary() -> String {
    let code = |letter| ["11100000000", "11010001010", "11111101010"][letter as usize - 97];
    let rule =
        |rule: &str| format!("{}{}", &rule[..3], rule[3..].chars().map(code).collect::<String>());
    format!("h6 --k-abelian 2 --then {}", Vec::from_iter(G3.split(',').map(rule)).join(","))
}

/// A name, the arguments, and whether the word is free.
pub fn published() -> Vec<(&'static str, String, bool)> {
    let morphism = |rest: &str| format!("morphism --rules {rest}");
    vec![
        ("`dekking-2`", "dekking-2 -k 4".into(), true),
        ("`dekking-3`", "dekking-3 -k 3".into(), true),
        ("`keranen`", "keranen".into(), true),
        ("h6", H6.into(), true),
        ("h6, then g3, from period 6", format!("{H6} --then {G3} --min-period 6"), true),
        ("h6, then g3, from period 5", format!("{H6} --then {G3} --min-period 5"), false),
        ("h6 with weights", format!("{H6} --weights a=0:0,b=1:1,c=2:1,d=0:1,e=2:0,f=1:0"), true),
        ("Cassaigne et al.", morphism("0->03,1->43,3->1,4->01 -k 3 --additive"), true),
        ("Andrade and Mol", morphism("1->1012101,0->10001,2->101222101 -k 4 --additive"), true),
        ("Kohlmeyer and Kruer", KOHLMEYER_KRUER.into(), true),
        ("the same, with p=126", KOHLMEYER_KRUER.replace("p=125", "p=126"), false),
        ("`keranen`, 2-abelian from period 2", format!("{KERANEN_IN_PAIRS} --min-period 2"), true),
        ("h6, binary, 2-abelian from period 61", format!("{} --min-period 61", binary()), true),
        ("h6, binary, 2-abelian from period 60", format!("{} --min-period 60", binary()), false),
        ("`thue-morse`, 2-abelian cubes", "thue-morse -k 3 --k-abelian 2".into(), false),
        ("`0->0001,1->202,2->12`", morphism("0->0001,1->202,2->12 -k 4"), false),
        ("`0->011,1->122,2->20`", morphism("0->011,1->122,2->20 -k 4"), false),
        ("`pleasants`", "pleasants".into(), true),
    ]
}
