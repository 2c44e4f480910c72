#include "exact01/checker/verify_streamed.hpp"

#include <fstream>
#include <mutex>
#include <system_error>

#include "exact01/checker/proof_checker.hpp"
#include "exact01/runtime/parallel.hpp"

namespace exact01 {
namespace {

/// A rejection stands only if the rest of the file is well formed, and adds nothing to the claim.
void parse_the_rest(CertificateStream& stream, const Budget& budget) {
  std::mutex mutex;
  bool failed = false;
  run_on_threads(budget.threads(), [&](unsigned /*thread*/) {
    Proof storage;
    std::unique_lock lock(mutex);
    try {
      while (const std::optional<ProofPiece> piece = failed ? std::nullopt : stream.next_piece()) {
        budget.report({"verify", piece->fraction, "reading the rest of the file"});
        lock.unlock();
        piece->steps(storage);
        lock.lock();
      }
    } catch (...) {
      if (!lock) lock.lock();
      failed = true;
      throw;
    }
  });
}

/// Zeros may follow a gzip archive, and only `load_source` tells them from damage.
bool ends_in_zero(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  return file.seekg(-1, std::ios::end).get() == 0;
}

}  // namespace

std::optional<Verification> verify_streamed(const Model& model, const std::filesystem::path& path,
                                            const VerifyOptions& options, const Witness& witness,
                                            std::size_t piece_bytes) {
  // Only a regular file can be read again if streaming it fails.
  if (std::error_code error; path == "-" || !std::filesystem::is_regular_file(path, error)) {
    return std::nullopt;
  }
  const Budget budget(options.limits);
  std::optional<Certificate> head;
  try {
    CertificateStream stream(path, budget, piece_bytes);
    head = stream.head();
    Verification verification;
    const WatchedCheck check = [&](const StepSink& sink) {
      // A claim with steps passes only after all its pieces are parsed, the last one included.
      const Verification found = checker::verify_pieces(
          model, *head, {[&stream] { return stream.next_piece(); }}, options.share, budget, sink);
      if (found.verdict == Verification::Verdict::rejected) parse_the_rest(stream, budget);
      return verification = found;
    };
    witness ? witness(*head, check) : static_cast<void>(check({}));
    return verification;
  } catch (const InputError&) {
    if (!head || ends_in_zero(path)) return std::nullopt;
  }
  CertificateStream(path, budget, piece_bytes).throw_first_error();
  return std::nullopt;
}

}  // namespace exact01
