#include "search/questions/job_kinds.h"

#include <stdexcept>

#include "search/methods/codes/code_job.h"
#include "search/methods/direct/direct_job.h"
#include "search/methods/matroid/matroid_search.h"
#include "search/methods/matroid/projective_classes.h"
#include "search/methods/orbits/orbit_job.h"
#include "search/methods/parts/pricing_job.h"
#include "search/questions/region/dimension_job.h"

namespace clrp {

jobs::WorkerFactory workers_for_all_jobs(RendererFactory renderers) {
  return [renderers = std::move(renderers)](const jobs::WorkerContext& context) {
    switch (context.job.kind) {
      case direct::kDenseJob:
      case direct::kSparseJob:
        return direct::make_worker(context);
      case orbits::kOrbitJob:
        return orbits::make_worker(context, renderers);
      case kDimensionJob:
        return make_dimension_worker(context);
      case matroid::kPieceJob:
        return matroid::make_piece_worker(context);
      case matroid::kProjectiveJob:
        return matroid::make_projective_worker(context, renderers);
      case parts::kPricingJob:
        return parts::make_pricing_worker(context);
      case codes::kCodeJob:
        return codes::make_code_worker(context);
      default:
        throw std::logic_error("a job is of no known kind");
    }
  };
}

}  // namespace clrp
