#include "exact01/checker/vipr/verify_vipr.hpp"
#include "exact01/export/vipr/write_vipr.hpp"

#include <doctest/doctest.h>

#include <sstream>

#include "proofs.hpp"

namespace exact01::test {
namespace {

Model example_model() {
  return lp_model("Min\n 2 a + 3 b\nst\n 2 a + 2 b >= 1\nBinary\n a b");
}

std::string example_with(const std::string& part = "VER", const std::string& instead = "VER") {
  std::string text = file_text(project_file("tests/data/answers/example.vipr"));
  REQUIRE(contains(text, part));
  return text.replace(text.find(part), part.size(), instead);
}

/// The verdict, the reason and the detail; or the input error.
std::string judged(const Model& model, const std::string& text) {
  try {
    const Verification verification = verify_vipr(model, {"p.vipr", text});
    return outcome(verification) + ": " + verification.detail;
  } catch (const InputError& error) {
    return error.what();
  }
}

bool edit_gives(const std::string& part, const std::string& instead, std::string_view words) {
  const std::string verdict = judged(example_model(), example_with(part, instead));
  if (!contains(verdict, words)) MESSAGE(verdict);
  return contains(verdict, words);
}

std::string vipr_text(const Model& model, const std::string& fields) {
  std::ostringstream out;
  write_vipr(out, model, certificate_of(model, fields));
  return out.str();
}

std::string translated(const Model& model, const std::string& fields) {
  return judged(model, vipr_text(model, fields));
}

}  // namespace

TEST_CASE("the example VIPR file is recognised and accepted") {
  CHECK(is_vipr({"p", example_with()}));
  CHECK(is_vipr({"p", "\n% made elsewhere\n" + example_with()}));
  CHECK_FALSE(is_vipr({"p", "{\"VER\": 1}"}));
  CHECK_FALSE(is_vipr({"p", ""}));
  CHECK(judged(example_model(), example_with()) == "accepted: the optimum is 2");
  CHECK(edit_gives("{ asm } -1", "{ asm } 10 global\n% a remark", "accepted"));
}

TEST_CASE("the forged VIPR files are rejected") {
  const Model model = read_model(project_file("tests/data/forged-vipr/model.lp")).model;
  CHECK(judged(model, file_text(project_file("tests/data/forged-vipr/false_opt.vipr"))) ==
        "rejected refuted: the file claims that nothing is better than 100, but its own solution "
        "has the objective 1");
  CHECK(judged(model, file_text(project_file("tests/data/forged-vipr/false_infeas.vipr"))) ==
        "rejected step: cut on line 17: the rule sol needs a solution, and none is listed");
}

TEST_CASE("a VIPR problem may be the model reordered, rescaled, renamed or relaxed") {
  const auto against = [](const std::string& model) {
    return judged(lp_model(model), example_with());
  };
  CHECK(against("Max\n 7 - 0.3 b - 0.2 a\nst\n a - b <= 5\n - 3 b - 3 a <= -1\nBinary\n a b") ==
        "accepted: the optimum is 6.8");
  CHECK(against("Min\n 2 p + 3 q\nst\n p + q = 1\n 2 p <= 3\n q <= 1\nGeneral\n p q") ==
        "accepted: the optimum is 2");
  CHECK(judged(lp_model("Min\n 3 b + 2 a\nst\n a + b >= 1\nBinary\n a b"),
               example_with("2 a b", "2 t_a t_b")) == "accepted: the optimum is 2");
}

TEST_CASE("a VIPR file about another problem is rejected") {
  const auto rejected = [](const std::string& model, std::string_view words) {
    return contains(judged(lp_model(model), example_with()), words);
  };
  const std::string objective = "Min\n 2 a + 3 b\nst\n";
  const std::string rest = "\nst\n a + b >= 1\nBinary\n a b";
  CHECK(rejected(objective + "a + b >= 0\nBinary\n a b", "model: r on line 10: no row or bound"));
  CHECK(rejected(objective + "a + b <= 1\nBinary\n a b", "model: r on line 10"));
  CHECK(rejected(objective + "a + b >= 1\nGeneral\n a b", "model: ua on line 7"));
  CHECK(rejected(objective + "a + b >= 1\n b <= 1\nBinary\n a", "model: b is an integer in the"));
  CHECK(rejected(objective + "a + b + c >= 1\nBinary\n a b c", "model: the file has 2 variables"));
  CHECK(rejected(objective + "a + b >= 2\nBinary\n a b", "point: solution best is not feasible"));
  CHECK(rejected("Min\n 2 a + b" + rest, "model: the file's objective"));
  CHECK(rejected("Max\n 2 a + 3 b" + rest, "model: the file's objective"));
  CHECK(rejected("Min\n 0 a" + rest, "model: the file's objective"));
}

TEST_CASE("each false VIPR derivation is rejected") {
  CHECK(edit_gives("left G 3", "left G 4", "step: left on line 17: the combination does not"));
  CHECK(edit_gives("left G 3", "left E 3", "does not dominate"));
  CHECK(edit_gives("4 1/2 5 -1", "4 1/2 5 1", "wrong sign"));
  CHECK(edit_gives("4 1/2 5 -1", "4 1/4 5 -1/2", "rounding needs integer"));
  CHECK(edit_gives("INT 2 0 1", "INT 1 0", "rounding needs integer"));
  CHECK(edit_gives("0 2 6 3", "0 2 7 3", "constraint 7 does not exist yet"));
  CHECK(edit_gives("{ asm } -1", "{ asm } 6", "constraint 5 is past its stated last use"));
  CHECK(edit_gives("a1 G 1", "a1 G 2", "do not cover"));
  CHECK(edit_gives("uns 7 5 9 8", "uns 7 5 9 5", "do not cover"));
  CHECK(edit_gives("done G 2", "done G 3", "a branch does not dominate"));
  CHECK(edit_gives("uns 7 5 9 8", "uns 7 8 9 5", "rejected incomplete"));
  CHECK(edit_gives("uns 7 5 9 8", "lin 1 9 1", "rejected incomplete"));
  CHECK(edit_gives("uns 7 5 9 8", "asm", "rejected incomplete"));
  CHECK(edit_gives("uns 7 5 9 8", "sol", "does not give this cutoff"));
  CHECK(edit_gives("range 2 2", "range 1 1", "rejected objective"));
  CHECK(edit_gives("range 2 2", "infeas", "rejected refuted"));
  CHECK(edit_gives("range 2 2\nSOL 1\nbest 1 0 1", "range 3 inf SOL 0", "rejected incomplete"));
  CHECK(edit_gives("range 2 2\nSOL 1\nbest 1 0 1", "infeas SOL 0", "rejected incomplete"));
  CHECK(edit_gives("range 2 2\nSOL 1\nbest 1 0 1", "range -inf inf SOL 0", "rejected status"));
}

TEST_CASE("the rule sol goes one unit past a solution only for an integer objective") {
  const Model model = lp_model("Min\n x\nst\n 2 x >= 1\nGeneral\n x");
  const auto with = [&](const std::string& integers, const std::string& cutoff) {
    return judged(model, "VER 1.0 VAR 1 x INT " + integers +
                             " OBJ min 1 0 1 CON 1 0 r G 1 1 0 2 RTP range 1 1 SOL 1 s 1 0 1\n"
                             "DER 2 c L " +
                             cutoff + " OBJ { sol } -1\nf G 1 0 { lin 2 0 1 1 -2 } -1");
  };
  CHECK(with("1 0", "0") == "accepted: the optimum is 1");
  CHECK(contains(with("1 0", "-1/2"), "does not give this cutoff"));
  CHECK(contains(with("0", "0"), "does not give this cutoff"));
}

TEST_CASE("a malformed VIPR file is located") {
  CHECK(edit_gives("VER 1.0", "VER 2.0", "p.vipr:1:5: VIPR version 2.0 is unknown"));
  CHECK(edit_gives("VAR 2", "VAR 99999999999", "2:5: the file is too short"));
  CHECK(edit_gives("INT 2 0 1", "INT 2 0 2", "3:9: there is no variable 2"));
  CHECK(edit_gives("r G 1 2 0 2 1 2", "r G 1 2 0 2 0 2", "10:15: a variable occurs twice"));
  CHECK(edit_gives("r G 1", "r G 1/0", "10:5: a fraction has a zero"));
  CHECK(edit_gives("lin 2 0 2 6 3", "lin incomplete 0 6", "17:20: this proof is incomplete"));
  CHECK(edit_gives("INT 2 0 1", "INT 2 0 -1", "3:9: expected a whole number from 0 up, not '-1'"));
  CHECK(edit_gives("INT 2 0 1", "INT 2 0 1x", "3:9: expected a whole number from 0 up, not '1x'"));
  CHECK(edit_gives("{ asm }", "{ guess }", "15:16: the rule 'guess' is unknown"));
  CHECK(edit_gives("DER 6", "DER 7", "the file ends too early"));
  CHECK(edit_gives("DER 6", "DER 5", "20:1: 'done' follows the last derivation"));
}

TEST_CASE("a strict cutoff is translated, under awkward names, a constant and a maximum") {
  Model model = lp_model("Max\n 10 - x - s\nst\n 2 x >= 3\nGeneral\n x");
  model.variables[0].name = "% é x";
  model.variables[1].name = "";
  const std::string proof =
      "'proof':[{'rule':'combine','sum':[[1,'1']],'tighten':[0,1]},"
      "{'rule':'combine','sum':[[0,'-1']]}]";
  const std::string point = "'objective':'8','solution':{'% é x':'2','':'0'}";
  CHECK(translated(model, "'status':'optimal'," + point + "," + proof) ==
        "accepted: the optimum is 8");
  CHECK(translated(model, "'status':'range','bound':'8.5'," + proof) ==
        "accepted: no objective value is better than 8.5");
  CHECK(translated(model, "'status':'feasible'," + point) ==
        "accepted: the solution is feasible, with objective 8");
  CHECK(contains(vipr_text(model, "'status':'feasible'," + point),
                 "VAR 2\n\\x25\\x20\\xc3\\xa9\\x20x\n\\x\nINT 1\n0\nOBJ max\n2 0 -1 1 -1\n"));
}

TEST_CASE("implied integers are translated without being declared") {
  const Model model =
      lp_model("Min\n s + f\nst\n s + 2 x + 2 f = 4\n 4 s >= 5\nBounds\n f = 0.5\nGeneral\n x");
  const std::string fields =
      "'status':'range','bound':'2.5','proof':[{'rule':'integral','row':0,'variable':0},"
      "{'rule':'split','on':[[0,'1']],'at':'1'},{'rule':'combine','sum':[[1,'-1']]},"
      "{'rule':'combine','sum':[[2,'1']]}]";
  CHECK(translated(model, fields) == "accepted: no objective value is better than 2.5");
  CHECK(contains(vipr_text(model, fields), "INT 1\n2\n"));
}

TEST_CASE("a split cut that uses a strict cutoff on one side is translated") {
  const auto model = [](const std::string& objective) {
    return lp_model(objective + "\nst\n y - x <= 1\n 2 y + x >= 3\nBounds\n x <= 1\nGeneral\n x");
  };
  // With x = 0 the first row gives y ≤ 1, and with x = 1 the cutoff gives y < 1.
  const auto fields = [](const std::string& objective) {
    return "'status':'optimal','objective':'" + objective +
           "','solution':{'x':'1','y':'1'},'proof':[{'rule':'split','on':[[0,'1']],'at':'0',"
           "'cut':[[1,'1']],'down':{'sum':[[0,'1'],[3,'1']],'divisor':'1'},"
           "'up':{'sum':[[2,'1'],[3,'-1']],'divisor':'1'}},"
           "{'rule':'combine','sum':[[1,'-1'],[2,'1'],[3,'1']]}]";
  };
  CHECK(translated(model("Min\n x + y"), fields("2")) == "accepted: the optimum is 2");
  CHECK_THROWS_AS(translated(model("Max\n - x - y"), fields("-2")), Stopped);
}

TEST_CASE("what VIPR cannot say is refused before anything is written") {
  Model model = lp_model("Min\n 0 x\nst\n 2 x = 19\nBounds\n x <= 9\nGeneral\n x");
  const std::string proof = "'proof':[{'rule':'combine','sum':[[0,'-1']]}]";
  const auto refusal = [&](const std::string& fields) {
    std::ostringstream out;
    try {
      write_vipr(out, model, certificate_of(model, "'status':'infeasible'," + fields));
    } catch (const std::exception& error) {
      return out.str() + error.what();
    }
    return judged(model, out.str());
  };
  CHECK(refusal(proof) == "accepted: the model is infeasible");
  CHECK(refusal("'proof':[{'rule':'tables'}]") == "VIPR cannot express this proof's table search");
  CHECK(refusal("'count':'0'," + proof) == "VIPR cannot express a count");
  CHECK(contains(refusal("'proof':[]"), "the certificate is not valid"));
  model.variables[0].values = {0, 1, 9};
  CHECK(refusal(proof) == "VIPR cannot express the value set of x");
}

}  // namespace exact01::test
