import assert from "node:assert/strict";
import { filledCommitments } from "../../src/settings/commitment-drafts";
import { itemLookup } from "../../src/settings/globs";
import { commitmentsFor } from "../../src/settings/template-commitments";
import { TEMPLATES } from "../../src/settings/templates";
import { analyzeLog, warningsOf } from "../support/analyze";

const COMPUTE = { usageKind: "compute" };
const AT = "2026-01-05T10:00:00Z";

const table = (header, first, rows) => [header, ...rows.map((row) => `${first},${row}`), ""].join("\n");

/** The items' costs, and those of the rows left out by the first word of their reason. */
async function readingOf(log, values = COMPUTE) {
  const analysis = await analyzeLog(log, { ...values, bundlePrice: 1 });
  return {
    items: Object.fromEntries(analysis.items.map(({ item, payAsYouGo }) => [item, payAsYouGo])),
    leftOut: Object.fromEntries(analysis.input.leftOut.map(({ reason, cost }) => [reason.split(" ")[0], cost])),
    scope: analysis.commitmentBasis.scope,
    warnings: warningsOf(analysis),
  };
}

describe("what can be committed", () => {
  const AWS = table(
    "lineItem/UsageStartDate,lineItem/LineItemType,lineItem/ProductCode,lineItem/UsageType,product/region,lineItem/UnblendedCost,pricing/publicOnDemandCost",
    AT,
    [
      "Usage,AmazonEC2,BoxUsage:m5.large,us-east-1,1,1",
      "Usage,AmazonEC2,DedicatedUsage:m5.4xlarge,,2,2",
      "Usage,AmazonEC2,EUW2-BoxUsage:m7i-flex.large,eu-west-2,4,4",
      "Usage,AmazonECS,USE1-Fargate-ARM-vCPU-Hours:perCPU,us-east-1,5,5",
      "Usage,AmazonEKS,USE1-Fargate-GB-Hours,us-east-1,1,1",
      "Usage,AWSLambda,Lambda-GB-Second-ARM,us-east-1,7,7",
      "DiscountedUsage,AmazonEC2,BoxUsage:m5.large,us-east-1,0,10",
      "SavingsPlanCoveredUsage,AWSLambda,Lambda-GB-Second,us-east-1,20,20",
      "Usage,AmazonEC2,SpotUsage:m5.large,us-east-1,30,90",
      "Usage,AmazonECS,USE1-SpotUsage-Fargate-GB-Hours,us-east-1,10,10",
      "Usage,AmazonEC2,EBS:VolumeUsage.gp3,us-east-1,100,100",
      "Usage,AmazonEC2,EBSOptimized:m5.large,us-east-1,100,100",
      "Usage,ElasticMapReduce,BoxUsage:m5.large,us-east-1,100,100",
      "Usage,AmazonRDS,InstanceUsage:db.m5.large,us-east-1,100,100",
      "Usage,AmazonECS,USE1-Fargate-EphemeralStorage-GB-Hours,us-east-1,100,100",
      "Usage,AWSLambda,Lambda-Storage-GB-Second,us-east-1,100,100",
    ],
  );

  it("on AWS is on-demand instances by family and region, Fargate and Lambda", async () => {
    assert.deepEqual(await readingOf(AWS), {
      items: { "m5 us-east-1": 3, "m7i-flex eu-west-2": 4, fargate: 6, lambda: 7 },
      leftOut: { already: 30, spot: 40, not: 600 },
      scope: "compute",
      warnings: "",
    });
  });

  it("is all usage by default, and then a commitment gets a warning and no verdict", async () => {
    const commitments = [{ name: "Plan", term: "1 year", discount: 0.3 }];
    const analysis = await analyzeLog(AWS, { commitments });
    assert.deepEqual([analysis.payAsYouGo, analysis.recommendation.action], [690, "ask"]);
    assert.match(warningsOf(analysis), /whole cloud bill.*usageKind/);
  });

  it("leaves the fees and credits of other usage out of what was billed", async () => {
    const rows = `${AT},SavingsPlanRecurringFee,ComputeSavingsPlans,ComputeSP:1yrNoUpfront,,15,0\n`;
    assert.equal((await analyzeLog(AWS + rows, COMPUTE)).input.billed, 20);
  });

  it("is said to be missing from a bill that has other usage", async () => {
    const [header] = AWS.split("\n");
    await assert.rejects(
      readingOf(table(header, AT, ["Usage,AmazonEC2,SpotUsage:m5.large,us-east-1,1,1"])),
      /no on-demand compute that a new commitment could cover. All rows were left out: spot usage\.$/,
    );
  });

  it("tells a job at each midnight from daily sums by the rows' end times", async () => {
    const sizeFor = async (endOf) => {
      const rows = Array.from(
        { length: 10 },
        (_, at) => `2026-01-${at + 10}T00:00:00Z,${endOf(at + 10)},Usage,BoxUsage:m5.large,24`,
      );
      const header =
        "lineItem/UsageStartDate,lineItem/UsageEndDate,lineItem/LineItemType,lineItem/UsageType,lineItem/UnblendedCost";
      const commitments = [{ name: "Plan", term: "1 year", discount: 0.25 }];
      return (await analyzeLog([header, ...rows].join("\n"), { ...COMPUTE, commitments })).commitments[0].perHour;
    };
    assert.equal(await sizeFor((day) => `2026-01-${day}T01:00:00Z`), 0);
    assert.equal(await sizeFor((day) => `2026-01-${day + 1}T00:00:00Z`), 0.75);
  });

  it("on Azure is the machines and services that a savings plan covers", async () => {
    const log = table(
      "Date,ChargeType,MeterCategory,MeterSubCategory,MeterName,ResourceLocation,PricingModel,CostInBillingCurrency",
      "2026-01-05,Usage",
      [
        "Virtual Machines,Dv3/DSv3 Series,D2 v3/D2s v3,EastUS,OnDemand,1",
        "Virtual Machines,Dv3/DSv3 Series,D4 v3/D4s v3,eastus,OnDemand,2",
        "Virtual Machines,Virtual Machines Edsv5 Series,E4ds v5,westeurope,OnDemand,4",
        "Azure App Service,Premium v3 Plan,P1 v3 App,eastus,OnDemand,5",
        "Functions,Premium,Premium vCPU Duration,eastus,OnDemand,6",
        "Virtual Machines,Dv3/DSv3 Series,D2 v3/D2s v3,eastus,Reservation,10",
        "Virtual Machines,BS Series,B2s,eastus,SavingsPlan,20",
        "Virtual Machines,Dv3/DSv3 Series,D2 v3/D2s v3,eastus,Spot,30",
        "Virtual Machines,Dv3/DSv3 Series,D2 v3/D2s v3 Low Priority,eastus,OnDemand,10",
        "Virtual Machines Licenses,SQL Server Standard,1-4 vCPU VM License,eastus,OnDemand,100",
        "Virtual Machines,A Series,A1,eastus,OnDemand,100",
        "Azure App Service,Premium v2 Plan,P1 v2 App,eastus,OnDemand,100",
        "Storage,Premium SSD Managed Disks,P10 LRS Disk,eastus,OnDemand,100",
      ],
    );
    assert.deepEqual(await readingOf(log), {
      items: { "Dv3/DSv3 eastus": 3, "Edsv5 westeurope": 4, "App Service eastus": 5, "Functions eastus": 6 },
      leftOut: { already: 30, spot: 40, not: 400 },
      scope: "compute",
      warnings: "",
    });
    const windows = "2026-01-05,Usage,Virtual Machines,Dv3 Series Windows,D2 v3,eastus,OnDemand,9\n";
    assert.match((await readingOf(log + windows)).warnings, /Windows licence/);
  });

  it("on Google Cloud is processors and memory, less what credits or a consumption model show to be covered", async () => {
    const row = (sku, cost, { service = "Compute Engine", credits = [], model = "Default" } = {}) =>
      JSON.stringify({
        ...{ service: { description: service }, sku: { description: sku }, location: { region: "us-east4" } },
        ...{ usage_start_time: AT, cost, credits, consumption_model: { description: model }, cost_type: "regular" },
      });
    const credit = (amount) => ({ credits: [{ name: "N2 cores", amount, type: "COMMITTED_USAGE_DISCOUNT" }] });
    const rows = [
      row("N2 Instance Core running in Virginia", 10, credit(-4)),
      row("N2 Instance Ram running in Virginia", 1),
      row("N2D AMD Instance Core running in Virginia", 2),
      row("Compute optimized Core running in Virginia", 3),
      row("Services CPU (Instance-based billing) in us-east4", 4, { service: "Cloud Run" }),
      row("N2 Instance Core running in Virginia", 10, credit(-10)),
      row("E2 Instance Core running in Virginia", 20, { model: "Compute Flexible CUDs - 1 Year" }),
      row("Spot Preemptible N2 Instance Core running in Virginia", 40),
      row("Commitment v1: N2 Cpu in Virginia for 1 Year", 9),
      row("Balanced PD Capacity in Virginia", 100),
      row("T2D AMD Instance Core running in Virginia", 100),
      row("Cloud SQL for MySQL: Zonal - N4 Core in Virginia", 100, { service: "Cloud SQL" }),
    ];
    assert.deepEqual(await readingOf({ "bill.jsonl": rows.join("\n") }), {
      items: { "n2 us-east4": 7, "n2d us-east4": 2, "c2 us-east4": 3, "cloud-run us-east4": 4 },
      leftOut: { already: 20, spot: 40, commitment: 9, not: 300 },
      scope: "compute",
      warnings: "",
    });
  });

  it("warns where Google's credits are only a sum", async () => {
    const header = "usage_start_time,service.description,sku.description,cost,credits";
    const log = table(header, AT, ["Compute Engine,N2 Instance Core running in Virginia,10,-4"]);
    assert.match((await readingOf(log)).warnings, /covered usage may count as on-demand/);
  });

  it("takes a Google row with a credit and no cost for unpriced, not for covered", async () => {
    const sku = "Compute Engine,N2 Instance Core running in Virginia";
    const rows = [`${sku},,"[{'amount': -4, 'type': 'COMMITTED_USAGE_DISCOUNT'}]"`, `${sku},3,[]`];
    const log = table("usage_start_time,service.description,sku.description,cost,credits", AT, rows);
    assert.match((await readingOf(log)).warnings, /1 row with no price/);
  });

  const focus = (...rows) =>
    table(
      "ChargePeriodStart,ChargeCategory,ProviderName,ServiceName,ServiceCategory,ChargeDescription,PricingCategory,PricingUnit,RegionId,ListCost",
      `${AT},Usage`,
      rows,
    );
  const EC2 = "AWS,Amazon Elastic Compute Cloud,Compute";

  it("in FOCUS goes by the provider's rules, since disks and gateways are in the category of compute", async () => {
    const log = focus(
      `${EC2},On Demand Linux c5.large Instance Hour,Standard,Hours,us-west-2,1`,
      `${EC2},On Demand Linux c5.large Instance Hour,Committed,Hours,us-west-2,30`,
      `${EC2},c5.large Linux/UNIX Spot Instance-hour,Dynamic,Hours,us-west-2,40`,
      `${EC2},NAT Gateway Hour,Standard,Hours,us-west-2,100`,
      `${EC2},gp3 provisioned storage,Standard,GB-Months,us-west-2,100`,
    );
    assert.deepEqual(await readingOf(log), {
      items: { "c5 us-west-2": 1 },
      leftOut: { already: 30, spot: 40, not: 200 },
      scope: "compute",
      warnings: "",
    });
  });

  it("in FOCUS says where it goes by the category alone, and where clouds are mixed", async () => {
    const { items, scope, warnings } = await readingOf(
      focus(
        "Microsoft,Virtual Machines,Compute,Virtual Machines BS Series - B2s - US East,Standard,Hours,eastus,2",
        "Acme,Servers,Compute,Large server,Standard,Hours,north,3",
        "Acme,Servers,Compute,Egress,Standard,GB,north,100",
      ),
    );
    assert.deepEqual([items, scope], [{ "BS eastus": 2, "Servers north": 3 }, "severalClouds"]);
    assert.match(warnings, /category alone.*\n.*several providers/);
  });

  it("says so on a bill or a log that can't tell, and takes the items that the user picks", async () => {
    const days = Array.from({ length: 10 }, (_, day) => `2026-01-${day + 10},24,48`);
    const log = ["Service,EC2-Instances($),S3($)", ...days].join("\n");
    const plan = { name: "Plan", term: "1 year", discount: 0.25 };
    const open = await analyzeLog(log, { ...COMPUTE, commitments: [plan] });
    assert.equal(open.recommendation.action, "ask");
    assert.match(warningsOf(open), /bill can't tell on-demand compute/);
    const picked = await analyzeLog(log, { ...COMPUTE, commitments: [{ ...plan, covers: ["EC2-Instances"] }] });
    assert.deepEqual([picked.recommendation.action, picked.recommendation.commitment.perHour], ["commit", 0.25]);
    assert.match((await readingOf("time,item,cost\n2026-01-05,a,1\n")).warnings, /log can't tell/);
  });
});

describe("newer machines and fees", () => {
  const google = (...skus) =>
    table(
      "usage_start_time,service.description,location.region,cost,credits,sku.description",
      `${AT},Compute Engine,us-east4,1,[]`,
      skus,
    );

  it("on Google are eligible under their own series, which gives each its own rate", async () => {
    const series = ["M4Ultramem224", "M4N", "Z4D", "Z4M"].map((name) => `${name} Instance Core running in Virginia`);
    const { items } = await readingOf(google(...series));
    assert.deepEqual(Object.keys(items).sort(), ["m4 us-east4", "m4n us-east4", "z4d us-east4", "z4m us-east4"]);
    const drafts = commitmentsFor(TEMPLATES.find(({ id }) => id === "google").commitments, {
      items: Object.keys(items),
      isCompute: true,
    });
    const ratesOf = (item) => filledCommitments(drafts).map(({ discount }) => itemLookup(discount)(item));
    assert.deepEqual(
      [ratesOf("m4 us-east4"), ratesOf("m4n us-east4")],
      [
        [0, 0.63],
        [0.28, 0.54],
      ],
    );
  });

  it("are no usage where they are a commitment's, in Google's own export and in its FOCUS", async () => {
    const skus = [
      "N2 Instance Core running in Virginia",
      "Compute Flexible Committed Use Discounts - 3 Year",
      "Commitment v1: N2 Cpu in Virginia for 1 Year",
    ];
    const focus = table(
      "ChargePeriodStart,ChargeCategory,ProviderName,ServiceName,ListCost,ChargeDescription",
      `${AT},Usage,Google Cloud,Compute Engine,1`,
      skus,
    );
    for (const log of [google(...skus), focus])
      assert.deepEqual((await readingOf(log, {})).items, { "Compute Engine": 1 });
  });
});
