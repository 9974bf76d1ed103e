<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ja">
  <context>
    <name>Hatake</name>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Accuracy</source>
      <translation>精度評価</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>confusion matrix,error matrix,kappa,validation,confidence interval,area estimation,district,Olofsson</source>
      <translation>混同行列,誤差行列,カッパ,検証,信頼区間,面積推定,市町村,Olofsson</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Compares any class map with known ground. It gives the confusion matrix, each class's accuracy, and hectares corrected for the map's errors, with 95 % intervals: for the whole map, and for each district if you give them as the zones.</source>
      <translation>任意の分類図を既知の現況と比べます。混同行列、クラスごとの精度、地図の誤差を補正した面積とその 95 % 区間を、地図全体について、またゾーンを指定すれば地区ごとに求めます。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>The intervals need a random sample: draw it with Validation points, and fill in the true classes. Polygons, a reference map and spots to check give plain counts. The fields that trained the map are left out.</source>
      <translation>区間を求めるには無作為標本が必要です。「検証点の抽出」で抽出し、正解クラスを記入してください。ポリゴン、参照地図、確認地点では単純な集計になります。地図の学習に使った圃場は除外されます。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Next, quote the adjusted hectares with their intervals, and attach the report.</source>
      <translation>次に、補正面積を信頼区間とともに報告し、レポートを添付してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Class map</source>
      <translation>分類図</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Any raster of class codes, from Hatake or another program.</source>
      <translation>クラスコードのラスタ。Hatake 以外のプログラムで作ったものも使えます。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Reference</source>
      <translation>参照データ</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Points or polygons of known cover, in any CRS.</source>
      <translation>土地被覆が既知の点またはポリゴン。CRS は問いません。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>True class column</source>
      <translation>正しいクラスの列</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>The map's codes or names. Case and spacing do not matter, and the log shows the matching.</source>
      <translation>分類図のコードまたは名前。大文字・小文字と空白の違いは無視し、対応関係をログに示します。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Districts that each get their own hectares and intervals, from the one sample.</source>
      <translation>1 つの標本から、それぞれの面積と区間を求める地区。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Probabilities</source>
      <translation>確率</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>The map's own, with a band for each class. They narrow the intervals of the hectares.</source>
      <translation>この地図の確率で、クラスごとに 1 バンドのもの。面積の区間が狭くなります。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Target class</source>
      <translation>対象クラス</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>A name or code to judge against all else. A map of one crop is judged in this way by itself.</source>
      <translation>その他すべてと対比して評価するクラスの名前またはコード。1 作物だけの分類図は、指定しなくてもこの方法で評価します。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Reference map</source>
      <translation>参照地図</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>A raster of true classes on any grid, in place of the reference. It gives no intervals.</source>
      <translation>参照データの代わりに使う正解クラスのラスタ。グリッドは問いません。区間は得られません。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Band of the map</source>
      <translation>地図のバンド</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Band of the reference map</source>
      <translation>参照地図のバンド</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Accuracy and areas</source>
      <translation>精度と面積</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>For each class: its accuracy, and its error-adjusted hectares with their 95 % interval.</source>
      <translation>各クラスの精度と、誤差を補正した面積（ha）およびその 95 % 信頼区間。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Hectares by zone</source>
      <translation>ゾーン別の面積</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>With zones: the same figures for each zone and class, and whether the zone has enough points.</source>
      <translation>ゾーンがある場合: ゾーンとクラスごとの同じ数値と、そのゾーンの点数が十分かどうか。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Confusion matrix</source>
      <translation>混同行列</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Counts, with map classes in rows and true classes in columns.</source>
      <translation>行が分類図のクラス、列が正しいクラスの度数表。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>The adjusted areas, the accuracy of each class and the confusion matrix.</source>
      <translation>補正面積、各クラスの精度、混同行列。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Overall accuracy (0–1)</source>
      <translation>全体精度（0–1）</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Its 95 % interval (±)</source>
      <translation>その 95 % 信頼区間（±）</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>Kappa</source>
      <translation>カッパ係数</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/accuracy.py" />
      <source>The reference has no class column. Choose the column that holds the true classes.</source>
      <translation>参照データのクラス列が指定されていません。正解クラスが入っている列を選んでください。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Class areas</source>
      <translation>クラス別面積</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>hectares,zonal,histogram,majority,parcels,declared crop,occupancy,acreage</source>
      <translation>ヘクタール,ゾーン統計,ヒストグラム,最頻値,区画,申告作物,占有率,作付面積</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Counts the true hectares of each class of any class map, in any CRS: for the whole map, or for each zone. Area lost to cloud has its own row. With your parcels as the zones, it gives each its majority class, and flags those that differ from the declared crop.</source>
      <translation>任意の CRS の分類図について、各クラスの実面積（ha）を全体またはゾーンごとに集計します。雲で失われた面積は別の行に示します。区画をゾーンにすると、各区画に最多のクラスを付け、申告作物と異なる区画に印を付けます。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Mapped hectares include the map's errors. Next, correct them with Validation points and Accuracy.</source>
      <translation>分類図上の面積には分類誤差が含まれます。次に、「検証点の抽出」と「精度評価」で補正してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Zones or parcels</source>
      <translation>ゾーンまたは区画</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Polygons to count within, in any CRS.</source>
      <translation>集計の単位となるポリゴン。CRS は問いません。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Zone column</source>
      <translation>ゾーンの列</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Polygons that share a value are one zone. Left empty, each is its own, under its feature id.</source>
      <translation>同じ値のポリゴンは 1 つのゾーンになります。空欄の場合は、地物 ID ごとに別のゾーンです。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Declared crop column</source>
      <translation>申告作物の列</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>What each parcel is said to grow, as the map's codes or names.</source>
      <translation>各区画で申告された作物。分類図のコードまたは名前で表します。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Ground survey</source>
      <translation>現地調査</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Polygons of known cover. Each class's share of them is compared with the map's share.</source>
      <translation>土地被覆が既知のポリゴン。その中での各クラスの占有率を、分類図の占有率と比べます。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Survey class column (needed with a survey)</source>
      <translation>現地調査のクラスの列（現地調査には必須）</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Pixels, hectares and the share of the observed area, for each zone and class.</source>
      <translation>ゾーンとクラスごとの画素数、面積（ha）、観測された面積に対する割合。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Parcels</source>
      <translation>区画</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>The zones with their majority class, and mismatch = 1 where it is not the declared crop.</source>
      <translation>最多のクラスを付けたゾーン。申告作物と異なる場合は mismatch = 1 です。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Hectares by class, zone and parcel, and the comparison with any survey.</source>
      <translation>クラス別・ゾーン別・区画別の面積と、現地調査がある場合はその比較。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Observed area (ha)</source>
      <translation>観測された面積（ha）</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Area not observed (ha)</source>
      <translation>未観測の面積（ha）</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Parcels that differ from the declared crop</source>
      <translation>申告作物と異なる区画の数</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Largest occupancy error (points)</source>
      <translation>占有率の最大誤差（ポイント）</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>The ground survey has no class column. Choose the column that holds each polygon's class.</source>
      <translation>現地調査のクラスの列が指定されていません。各ポリゴンのクラスが入った列を選んでください。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Not observed</source>
      <translation>未観測</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>As declared</source>
      <translation>申告どおり</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Differs</source>
      <translation>申告と異なる</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/classareas.py" />
      <source>Cannot tell</source>
      <translation>判定不能</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>Validation points</source>
      <translation>検証点の抽出</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>stratified,random,sample,reference,ground truth,sample size,district,accuracy assessment</source>
      <translation>層化,無作為,標本,参照,グランドトゥルース,標本サイズ,市町村,精度評価</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>Draws random points in every class of a map, for you to check on the ground or on sharper images. Only such a sample gives accuracy and hectares with confidence intervals that hold.</source>
      <translation>分類図のすべてのクラスから無作為に点を抽出します。これを現地や高解像度の画像で確認してください。根拠のある信頼区間付きの精度と面積は、このような標本からしか得られません。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>Next, label the points with the Hatake panel, in the Raster menu, or choose each one's true_class in the table. Work in the order of id, do not look at the map, and move no point. Answer ? where you cannot tell. Then give the layer to Accuracy.</source>
      <translation>次に、「ラスタ」メニューの Hatake パネルで各点にラベルを付けるか、テーブルで true_class を選びます。分類図を見ず、点を動かさず、id の順に進めてください。判定できない点には ? と回答します。その後、このレイヤを「精度評価」に渡します。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>To take the points to the field, save them as CSV, a workbook, GPX or KML. Accuracy reads them back.</source>
      <translation>点を現地に持って行くには、CSV、ワークブック、GPX、KML で保存します。「精度評価」はそれをそのまま読み込めます。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>Number of points</source>
      <translation>点の数</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>Shared among the classes by area. Four times as many points halve the intervals.</source>
      <translation>面積に応じて各クラスに配分します。点を 4 倍にすると信頼区間は半分になります。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>Minimum for each class</source>
      <translation>各クラスの最小数</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>Gives rare classes enough points to be judged.</source>
      <translation>面積の小さいクラスにも、評価に足りる点を配分します。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>Districts that each need their own hectares. Points are drawn only within them.</source>
      <translation>それぞれの面積が必要な地区。点はその中だけから抽出されます。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>Minimum for each zone</source>
      <translation>ゾーンごとの最小点数</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>Gives small zones enough points for an interval.</source>
      <translation>小さなゾーンにも、区間を求められるだけの点を割り当てます。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>Confidence</source>
      <translation>確信度</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>The map's own. More points go where the map is unsure, so that fewer give the same interval.</source>
      <translation>この地図の確信度。地図が不確かな所に多く点を置くので、少ない点で同じ区間が得られます。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>A name or code. The number of points then follows from the precision wanted for it.</source>
      <translation>名前またはコード。指定すると、点数はそのクラスに求める精度から決まります。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>Precision wanted (± %)</source>
      <translation>求める精度 (± %)</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>Half the 95 % interval, as a share of the target class's hectares. Left empty, it is 10.</source>
      <translation>95 % 区間の半幅の、対象クラスの面積に対する割合。空欄なら 10 です。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>Earlier points</source>
      <translation>以前の検証点</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>A sample of this map to add to. All its points and answers are kept, and count in the number.</source>
      <translation>点を追加する、この地図の標本。点と回答はすべて残り、点数に含まれます。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>Seed</source>
      <translation>シード</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>The same seed and map give the same points.</source>
      <translation>同じシードと分類図からは同じ点が得られます。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>Each with an empty true_class, its stratum, and as its weight the hectares that it stands for.</source>
      <translation>各点に、空の true_class、その層、重みとしてその点が代表する面積（ha）が付きます。</translation>
    </message>
    <message>
      <location filename="../algorithms/assess/validationpoints.py" />
      <source>Points drawn</source>
      <translation>抽出した点の数</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>Compare maps</source>
      <translation>地図の比較</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>from-to,transition matrix,crop rotation,land cover change,cross-tabulation,post-classification</source>
      <translation>遷移,遷移行列,輪作,土地被覆変化,クロス集計,分類後比較</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>Shows what became what between two class maps, such as two years' crops or counts of crops, as a map and in hectares. Classes are matched by name, so their codes may differ.</source>
      <translation>2 年分の作物や作付回数など、2 つの分類図の間で何が何に変わったかを、地図とヘクタールで示します。クラスは名前で対応付けるため、コードは違っていても構いません。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>The errors of both maps add up in the result, so much of a small change can be false. Next, correct its hectares with Validation points and Accuracy.</source>
      <translation>結果には両方の地図の誤りが積み重なるため、小さな変化の多くは見かけのものかもしれません。次に、「検証点の抽出」と「精度評価」で面積を補正してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>Earlier map</source>
      <translation>前の時期の地図</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>Later map</source>
      <translation>後の時期の地図</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>On any grid. The two are compared on the finer one.</source>
      <translation>グリッドは任意です。細かい方のグリッドで比較します。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>Band of the earlier map</source>
      <translation>前の地図のバンド</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>Band of the later map</source>
      <translation>後の地図のバンド</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>From–to map</source>
      <translation>遷移図</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>A class for each pair that occurs, named such as rice → soy.</source>
      <translation>現れた組み合わせごとに 1 クラスで、「イネ → ダイズ」のような名前が付きます。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>From–to areas</source>
      <translation>遷移別の面積</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>Pixels, hectares and the share of the observed area, for each zone and pair of classes.</source>
      <translation>ゾーンとクラスの組み合わせごとの、画素数、ヘクタール、観測面積に占める割合です。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>The hectares that changed, the map, and the matrix of earlier and later classes.</source>
      <translation>変化した面積、地図、前後のクラスの行列です。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>Changed (ha)</source>
      <translation>変化あり（ha）</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>Unchanged (ha)</source>
      <translation>変化なし（ha）</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>Change unknown (ha)</source>
      <translation>変化が不明（ha）</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>Changed (%)</source>
      <translation>変化あり（%）</translation>
    </message>
    <message>
      <location filename="../algorithms/change/comparemaps.py" />
      <source>Change expected from errors alone (%)</source>
      <translation>誤差だけで見込まれる変化 (%)</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Estimate endmembers</source>
      <translation>エンドメンバー推定</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>endmember extraction,pure pixels,crop cover,soil,singular value,N-FINDR,VCA,unmixing</source>
      <translation>エンドメンバー抽出,純粋画素,作物被覆率,土壌,特異値,N-FINDR,VCA,ミクセル分解</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Finds the spectra of the pure materials in an image or a table. Crop and soil can be estimated even where every sample is a mixture of the two. For more materials, it takes the purest pixels.</source>
      <translation>画像または表から、純粋な構成要素のスペクトルを求めます。作物と土壌なら、すべてのサンプルが両者の混合であっても推定できます。構成要素がそれより多い場合は、最も純粋な画素を使います。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Mixtures alone do not say how green full cover is. Give the cover of the greenest sample or the NDVI of full cover, if you know either. Next, check the report, and give the table to Unmix.</source>
      <translation>混合スペクトルだけでは、完全被覆がどれほど緑かは決まりません。わかる場合は、最も緑の濃いサンプルの被覆率か、完全被覆の NDVI を指定してください。次に、レポートを確認し、表を「ミクセル分解」に渡してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Image (or a table of spectra)</source>
      <translation>画像（またはスペクトルの表）</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>A multiband image, best as surface reflectance.</source>
      <translation>マルチバンド画像。地表面反射率が最適です。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Table of spectra</source>
      <translation>スペクトルの表</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>In place of an image: a CSV file with the wavelength or band first, then a column for each sample.</source>
      <translation>画像の代わりに使う CSV ファイル。最初の列が波長またはバンド、続く各列がサンプルです。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Method</source>
      <translation>手法</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>The first needs samples of one crop on one soil, and works best with many narrow bands. The second needs some pure pixels of every material.</source>
      <translation>1 つ目には 1 種類の土壌と 1 種類の作物のサンプルが必要で、狭いバンドが多いほど有効です。2 つ目には、どの構成要素にも純粋な画素が必要です。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Crop and soil from mixtures</source>
      <translation>混合スペクトルから作物と土壌を推定</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Purest pixels</source>
      <translation>最も純粋な画素</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Number of endmembers</source>
      <translation>エンドメンバーの数</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>For the purest pixels.</source>
      <translation>「最も純粋な画素」で使います。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Cover of the greenest sample</source>
      <translation>最も緑の濃いサンプルの被覆率</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>From 0 to 1, as measured on the ground. In an image, it is the cover that 0.5 % of the pixels exceed.</source>
      <translation>現地で測った値（0 から 1）。画像では、上位 0.5 % の画素が超える被覆率です。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>NDVI of full cover</source>
      <translation>完全被覆の NDVI</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>That of a closed canopy, from the bands nearest 660 and 840 nm. Give this or the greenest cover.</source>
      <translation>閉じた群落の NDVI で、660 nm と 840 nm に最も近いバンドから求めた値。これと最も緑の濃いサンプルの被覆率の、どちらか一方を指定します。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Largest correlation</source>
      <translation>相関の上限</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>How alike the slopes of the crop and soil spectra may be. It keeps the red edge out of soil.</source>
      <translation>作物と土壌のスペクトルの傾きが似ていてよい限度。土壌にレッドエッジが残るのを防ぎます。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Bands</source>
      <translation>バンド</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Left empty, all but thermal and quality bands are used.</source>
      <translation>空欄なら、熱赤外バンドと品質バンド以外のすべてを使います。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Red band</source>
      <translation>赤バンド</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Near-infrared band</source>
      <translation>近赤外バンド</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Endmember table</source>
      <translation>エンドメンバー表</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>The spectra, for Unmix.</source>
      <translation>「ミクセル分解」に使うスペクトル。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Cover of each sample</source>
      <translation>各サンプルの被覆率</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>For a table of spectra: each one's cover from 0 to 1, and the range that the conditions allow.</source>
      <translation>スペクトルの表の場合に、それぞれの被覆率（0 から 1）と、条件が許す範囲。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Fractions</source>
      <translation>被覆率</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>For an image: a band for each endmember, from 0 to 1.</source>
      <translation>画像の場合に、エンドメンバーごとに 1 バンド（0 から 1）。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>The spectra with their range, and the singular values that count the materials.</source>
      <translation>スペクトルとその範囲、および構成要素の数を示す特異値。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Mean cover of the first endmember (0–1)</source>
      <translation>最初のエンドメンバーの平均被覆率（0–1）</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Widest range of cover that the conditions allow (0–1)</source>
      <translation>条件が許す被覆率の最大幅（0–1）</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Materials that the singular values suggest</source>
      <translation>特異値が示す構成要素の数</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>The cover table lists a table's spectra, so it is empty for an image. Use Unmix.</source>
      <translation>被覆率の表は入力した表のスペクトルを並べるものなので、画像では空になります。「ミクセル分解」を使ってください。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/estimateendmembers.py" />
      <source>Fractions: {image}</source>
      <translation>被覆率: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>Unmix</source>
      <translation>ミクセル分解</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>spectral unmixing,sub-pixel,fractional cover,abundance,endmember,mixed pixel,FCLS</source>
      <translation>スペクトル分解,サブピクセル,被覆率,存在比,エンドメンバー,ミクセル,FCLS</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>Measures how much of each pixel is crop, soil, water or any other material, and the mean cover of each zone. The pure materials, or endmembers, come from fields that you draw or from a table.</source>
      <translation>各画素に占める作物・土壌・水などの割合と、ゾーンごとの平均被覆率を求めます。純粋な構成要素（エンドメンバー）は、描いた圃場または表から取ります。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>Fractions always add up to 1, even where the ground is none of the endmembers. So look next at the residual: where it is high, add an endmember. With no pure ground, use Estimate endmembers.</source>
      <translation>地表がどのエンドメンバーにも当たらない場所でも、被覆率の合計は必ず 1 になります。次に残差を確認し、大きい場所があればエンドメンバーを追加してください。純粋な場所がない場合は「エンドメンバー推定」を使ってください。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>Image</source>
      <translation>画像</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>Training fields (or an endmember table)</source>
      <translation>トレーニング圃場（またはエンドメンバー表）</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>In place of training fields: a CSV file with the wavelength or band first, then a column for each material. Finely sampled spectra are averaged onto the image's bands.</source>
      <translation>トレーニング圃場の代わりに使う CSV ファイル。最初の列が波長またはバンド、続く各列が構成要素です。細かく測ったスペクトルは、画像のバンドに合わせて平均します。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>Least squares finds the mixture that fits each pixel best. The standardised distance weighs each class by its nearness, as published, and needs training fields.</source>
      <translation>最小二乗法は、各画素に最もよく合う混合比を求めます。標準化距離は論文どおり各クラスを近さで重み付けするもので、トレーニング圃場が必要です。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>Fully constrained least squares</source>
      <translation>完全制約付き最小二乗法</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>Standardised distance (as published)</source>
      <translation>標準化距離（論文どおり）</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>Unmix each date</source>
      <translation>日付ごとに分解する</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>A stack gives fractions and table rows for each date, with the training fields sampled on each. Tick this to keep that when you choose bands: those of one date then stand for the same bands of every date.</source>
      <translation>スタックでは、時期ごとに教師圃場から標本をとり、時期ごとの割合と表の行を出力します。バンドを選んだ場合もそうするにはオンにしてください。1 つの時期の中で選んだバンドが、すべての時期の同じバンドを表します。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>Zones</source>
      <translation>ゾーン</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>Polygons whose mean cover is wanted. Without them, the table is for the whole image.</source>
      <translation>平均被覆率を求めるポリゴン。指定しない場合は、画像全体の表になります。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>Polygons that share a name are one zone. Left empty, each goes alone, by its feature id.</source>
      <translation>同じ名前のポリゴンは 1 つのゾーンになります。空欄の場合は、地物 ID ごとに別のゾーンです。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>A band for each endmember, from 0 to 1.</source>
      <translation>エンドメンバーごとに 1 バンド（0 から 1）。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>Residual</source>
      <translation>残差</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>What the best mixture leaves unexplained: the root mean square over the bands, in image units.</source>
      <translation>最良の混合でも説明できない量。全バンドの二乗平均平方根で、単位は画像と同じです。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>Mean cover</source>
      <translation>平均被覆率</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>A row for each zone, with its hectares and each endmember's per cent.</source>
      <translation>ゾーンごとに 1 行で、面積（ha）と各エンドメンバーの百分率を示します。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>The hectares of each cover, in all and by zone, and a map.</source>
      <translation>各被覆の面積（全体とゾーン別）と地図。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>Median residual</source>
      <translation>残差の中央値</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>Poorly fitted pixels (%)</source>
      <translation>当てはまりの悪い画素（%）</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>The zones serve only the table of mean cover, which is skipped. Ask for it too.</source>
      <translation>ゾーンは平均被覆率の表にだけ使いますが、その出力が省略されています。表も出力してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>Residual: {image}</source>
      <translation>残差: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/change/unmix.py" />
      <source>Mean cover: {image}</source>
      <translation>平均被覆率: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Vegetation change</source>
      <translation>植生変化</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>change detection,deforestation,clearing,loss,gain,two dates,normalisation</source>
      <translation>変化抽出,森林減少,伐採,減少,増加,2 時期,正規化</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Finds where vegetation was lost or gained between two dates, and where the ground changed in other ways. The index is (NIR₁·red₂ − NIR₂·red₁) ÷ (NIR₁·red₂ + NIR₂·red₁), from −1 to 1, and positive is loss. Use cloud-masked images from the same time of year.</source>
      <translation>2 時期の間で植生が減少または増加した場所と、そのほかの変化があった場所を見つけます。指数は (NIR₁·red₂ − NIR₂·red₁) ÷ (NIR₁·red₂ + NIR₂·red₁) で、−1 から 1 の値をとり、正が減少です。同じ季節の、雲をマスクした画像を使ってください。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Next, give the regions to Unmix as zones, to measure the cover of each on each date.</source>
      <translation>次に、変化領域をゾーンとして「ミクセル分解」に渡すと、各時期の被覆率を求められます。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Earlier image</source>
      <translation>前の時期の画像</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>An image with a red and a near-infrared band.</source>
      <translation>赤バンドと近赤外バンドを含む画像。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Later image</source>
      <translation>後の時期の画像</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>On any grid. The two are compared on the coarser one.</source>
      <translation>グリッドは問いません。2 つの画像は、粗いほうのグリッドで比べます。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Normalise the later image</source>
      <translation>後の時期の画像を正規化する</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Removes differences of haze, sun and calibration, with a gain and an offset for each band. More than half of the land must be unchanged. The classes do without it, unless you give a threshold.</source>
      <translation>バンドごとのゲインとオフセットで、もや・太陽・校正の違いを取り除きます。土地の半分以上が変化していない必要があります。しきい値を指定しない限り、クラス分けには不要です。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Smallest region (ha)</source>
      <translation>領域の最小面積（ha）</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Smaller patches are left out of the regions, but stay in the classes and the table.</source>
      <translation>これより小さいまとまりは領域から除きますが、クラスと表には残ります。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Red band of the earlier image</source>
      <translation>前の時期の赤バンド</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Near-infrared band of the earlier image</source>
      <translation>前の時期の近赤外バンド</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Red band of the later image</source>
      <translation>後の時期の赤バンド</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Near-infrared band of the later image</source>
      <translation>後の時期の近赤外バンド</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Minimum NDVI</source>
      <translation>NDVI の下限</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Pixels below this on both dates become nodata. On reflectance, 0.3 drops water and towns.</source>
      <translation>両時期ともこれを下回る画素はデータなしになります。反射率なら 0.3 で水域と市街地を除けます。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Threshold</source>
      <translation>しきい値</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>An index above this is loss, and one below its negative is gain; with all bands, only where they find change. Left empty, it is set just beyond the scatter of the unchanged ground.</source>
      <translation>指数がこの値を超えると減少、その負の値を下回ると増加です。全バンドでは、変化が見つかった場所だけに適用します。空欄なら、変化のない土地のばらつきのすぐ外側に設定します。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>For all bands: the earlier image's to compare beside red and NIR. Left empty, all in common.</source>
      <translation>全バンド用です。赤と近赤外のほかに比較する、前の時期の画像のバンドです。空欄なら、共通するすべてのバンドを使います。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Smallest magnitude</source>
      <translation>変化の大きさの下限</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>For all bands: ground above this has changed. Left empty, it is set from the data.</source>
      <translation>全バンド用です。これを超える地表を変化ありとします。空欄なら、データから決めます。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Vegetation change index</source>
      <translation>植生変化指数</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>From −1 to 1. Positive is loss.</source>
      <translation>−1 から 1 の値で、正が減少です。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Change classes</source>
      <translation>変化のクラス</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>1 is loss, 2 stable and 3 gain. With all bands, 4 is other change.</source>
      <translation>1 は減少、2 は変化なし、3 は増加です。全バンドでは、4 がその他の変化です。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Magnitude of change</source>
      <translation>変化の大きさ</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>With all bands, in standard deviations of unchanged ground. Otherwise, the index without its sign.</source>
      <translation>全バンドでは、変化のない地表の標準偏差を単位とします。それ以外では、指数の絶対値です。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Changed regions</source>
      <translation>変化領域</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Connected patches of one kind of change with their hectares, numbered from the largest.</source>
      <translation>同じ種類の変化がつながった領域とそのヘクタールで、大きい順に番号が付きます。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Change areas</source>
      <translation>変化の面積</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>The hectares of loss, stable land and gain.</source>
      <translation>減少・変化なし・増加の面積（ha）。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>The hectares, the map, and the histogram with its threshold.</source>
      <translation>面積、地図、しきい値を示したヒストグラム。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Median of the index</source>
      <translation>指数の中央値</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Threshold used</source>
      <translation>使用したしきい値</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Loss (ha)</source>
      <translation>減少（ha）</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Gain (ha)</source>
      <translation>増加（ha）</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Other change (ha)</source>
      <translation>その他の変化（ha）</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Smallest magnitude used</source>
      <translation>使用した変化の大きさの下限</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Shift between the dates (pixels)</source>
      <translation>時期間の位置ずれ（画素）</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>Find change by</source>
      <translation>変化の検出方法</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>All bands (iteratively reweighted MAD) finds more real change, of any kind, and the index then says which is loss or gain. It takes two sensors by their common bands. Dates that share only red and NIR are compared by the index.</source>
      <translation>全バンド（反復再重み付け MAD）は種類を問わず実際の変化をより多く見つけ、そのうえで指数が減少か増加かを判定します。2 つのセンサーは共通のバンドで比べます。赤と近赤外しか共通しない場合は指数で比べます。</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>The index (as published)</source>
      <translation>指数（論文どおり）</translation>
    </message>
    <message>
      <location filename="../algorithms/change/vegetationchange.py" />
      <source>All bands</source>
      <translation>全バンド</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classifiers.py" />
      <source>A multiband image, or a stack of several dates.</source>
      <translation>マルチバンド画像、または複数時期のスタック。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classifiers.py" />
      <source>Training fields (or signatures, under Advanced)</source>
      <translation>トレーニング圃場（または詳細パラメータのシグネチャ）</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classifiers.py" />
      <source>Signatures</source>
      <translation>シグネチャ</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classifiers.py" />
      <source>A file from Training statistics, in place of training fields. It fixes the bands and features.</source>
      <translation>トレーニング圃場の代わりに使う、「圃場データの統計」で作ったファイル。バンドと特徴量もこれで決まります。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classifiers.py" />
      <source>A class for each pixel, with the names in its legend.</source>
      <translation>各画素のクラス。凡例にクラス名が付きます。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classifiers.py" />
      <source>The map, and how far each class can be trusted on fields left out of the training.</source>
      <translation>分類図と、学習から除いた圃場で測った各クラスの精度。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classifiers.py" />
      <source>Confidence: {image}</source>
      <translation>確信度: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classify.py" />
      <source>Map crops</source>
      <translation>作物の分類</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classify.py" />
      <source>supervised,classification,classifier,crop map,land cover,random forest,machine learning,parcels</source>
      <translation>教師付き,分類,分類器,作付図,土地被覆,ランダムフォレスト,機械学習,区画</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classify.py" />
      <source>Maps every class that has training fields. Give it an image and fields, and set nothing else: it tries several models, keeps the blend that does best on left-out fields, and says how accurate the map is on fields that it never saw. Land that is unlike all the training, such as roads, villages and other crops, is Unclassified. Pixels under cloud on some dates are still mapped.</source>
      <translation>トレーニング圃場のあるすべてのクラスを地図にします。画像と圃場を指定するだけで、ほかの設定は不要です。複数のモデルを試し、学習から除外した圃場で最も成績のよい組み合わせを採用して、未学習の圃場での精度を示します。道路、集落、ほかの作物など、どのトレーニングとも似ていない土地は未分類になります。一部の日付が雲に覆われたピクセルも分類されます。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classify.py" />
      <source>With no fields, it maps the image's kinds of land as numbered groups, and gives a spot to check in each. Name those spots and run again with them as Answers, for a named map. With fields of one crop only, use Map one crop. Maximum likelihood classification and Reliability classification are the published methods: use them to follow a paper or a protocol.</source>
      <translation>圃場がない場合は、画像内の土地の種類を番号付きのグループとして地図にし、各グループに確認地点を1つ示します。地点に名前を付け、回答として再実行すると、名前付きの地図になります。1作物の圃場しかない場合は「1作物の抽出」を使ってください。最尤法による分類と信頼度による分類は論文の手法です。論文や手順書に従う場合に使ってください。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classify.py" />
      <source>Next, check the training that looks wrong, and answer the spots to check: a new name makes a new class. Then run Validation points and Accuracy for hectares with a confidence interval.</source>
      <translation>次に、疑わしいトレーニングを確認し、確認地点に回答してください。新しい名前は新しいクラスになります。その後、検証点と精度評価を実行すると、信頼区間付きの面積が得られます。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classify.py" />
      <source>Automatic is much faster, and usually more accurate. Training a random forest needs scikit-learn; applying a saved one does not.</source>
      <translation>自動のほうがずっと速く、ふつうは精度も上です。ランダムフォレストの学習には scikit-learn が必要ですが、保存したモデルの適用には不要です。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classify.py" />
      <source>Automatic</source>
      <translation>自動</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classify.py" />
      <source>Random forest</source>
      <translation>ランダムフォレスト</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classify.py" />
      <source>Land unlike all the training</source>
      <translation>どのトレーニングとも似ていない土地</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classify.py" />
      <source>Choose the likeliest class only if the training has every cover in the image or mask.</source>
      <translation>最も近いクラスを選ぶのは、画像またはマスク内のすべての被覆がトレーニングに含まれる場合だけにしてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classify.py" />
      <source>Is Unclassified</source>
      <translation>未分類にする</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classify.py" />
      <source>Gets the likeliest class</source>
      <translation>最も近いクラスにする</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classify.py" />
      <source>A model from Map crops, in place of training fields. Answers adjust it to this image.</source>
      <translation>トレーニング圃場の代わりに使う、「作物の分類」のモデル。回答によってこの画像に合わせて調整されます。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classify.py" />
      <source>Hectares, accuracy, what was chosen, suspect fields, and the dates and bands that mattered.</source>
      <translation>面積、精度、選ばれたモデル、疑わしい圃場、分類に効いた日付とバンド。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/classify.py" />
      <source>Crops: {image}</source>
      <translation>作物: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/cleanmap.py" />
      <source>Tidy map</source>
      <translation>地図の整形</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/cleanmap.py" />
      <source>sieve,majority,filter,merge,reclassify,minimum mapping unit,generalise,speckle</source>
      <translation>ふるい,多数決,フィルタ,統合,再分類,最小図化単位,総描,ごま塩,sieve,majority</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/cleanmap.py" />
      <source>Merges classes, gives each pixel its neighbourhood's commonest class, and removes small patches, in that order. Names and colours are kept, and nodata stays nodata. Unclassified counts as a class.</source>
      <translation>クラスの統合、周囲で最も多いクラスへの置き換え、小さな領域の除去を、この順に行います。名前と色は保たれ、nodata は nodata のままです。未分類も 1 つのクラスとして扱います。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/cleanmap.py" />
      <source>Tidying shrinks rare and narrow classes. So run Class areas and Validation points on the tidied map.</source>
      <translation>整形すると、まれなクラスや細いクラスは小さくなります。クラス面積と検証点は、整形後の地図で実行してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/cleanmap.py" />
      <source>Classes to merge</source>
      <translation>統合するクラス</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/cleanmap.py" />
      <source>Old name</source>
      <translation>元の名前</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/cleanmap.py" />
      <source>New name</source>
      <translation>新しい名前</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/cleanmap.py" />
      <source>A row for each class to rename; those with one new name become one. On the command line: old,new,old,new.</source>
      <translation>名前を変えるクラスごとに 1 行です。新しい名前が同じクラスは 1 つになります。コマンドラインでは「元,新,元,新」と書きます。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/cleanmap.py" />
      <source>Minimum area (ha)</source>
      <translation>最小面積 (ha)</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/cleanmap.py" />
      <source>Smaller patches go to their neighbours, unless they are over 256 pixels long. 0 keeps all.</source>
      <translation>これより小さい領域は、長さが 256 画素を超えないかぎり、隣の領域に吸収されます。0 ならすべて残します。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/cleanmap.py" />
      <source>Majority radius (pixels)</source>
      <translation>多数決の半径 (画素)</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/cleanmap.py" />
      <source>1 is a window of 3 × 3 pixels, and 0 is no filter.</source>
      <translation>1 は 3 × 3 画素の窓、0 はフィルタなしです。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/cleanmap.py" />
      <source>Tidied map</source>
      <translation>整形後の地図</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/cleanmap.py" />
      <source>Hectares</source>
      <translation>面積表</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/cleanmap.py" />
      <source>The pixels, hectares and share of each class.</source>
      <translation>各クラスの画素数、面積（ha）、割合。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/cleanmap.py" />
      <source>Area changed by the filters (%)</source>
      <translation>フィルタで変わった面積 (%)</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/cleanmap.py" />
      <source>Cleaned: {image}</source>
      <translation>整形後: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/cleanmap.py" />
      <source>A class to merge has no new name, or has two. Give each row one old and one new name.</source>
      <translation>統合するクラスに新しい名前がないか、2 つあります。各行に元の名前と新しい名前を 1 つずつ入れてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>Find fields</source>
      <translation>圃場の抽出</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>segmentation,field boundaries,delineation,parcels,plots,outlines,polygons,objects</source>
      <translation>セグメンテーション,圃場境界,筆ポリゴン,区画,輪郭,ポリゴン,領域分割,segmentation</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>Draws the outline of every field in an image or a stack, with nothing to set. It uses all the dates, and more dates find more edges. Mask any cloud first: masked cloud and nodata make no edges.</source>
      <translation>画像またはスタックから、すべての圃場の輪郭を描きます。設定は不要です。すべての日付を使い、日付が多いほど多くの境界が見つかります。雲は先にマスクしてください。マスクした雲とデータなしの部分は境界になりません。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>The polygons cover all the ground, towns and woods too, and share their borders. The column clarity, from 0 to 1, is high for a plain field inside a sharp outline. A field needs about 50 pixels, which is half a hectare in Sentinel-2.</source>
      <translation>ポリゴンは市街地や森林も含めて地表全体を覆い、境界を共有します。列 clarity（0～1）は、内部が一様で輪郭が鮮明な圃場ほど高くなります。圃場には約 50 画素（Sentinel-2 では 0.5 ヘクタール）が必要です。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>One date or a stack, with pixels of 30 m or finer.</source>
      <translation>1 日付の画像またはスタック。画素は 30 m 以下にしてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>Detail</source>
      <translation>細かさ</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>Above 0 gives more and smaller fields, and below 0 fewer and larger ones. Try 1 or −1 first.</source>
      <translation>0 より大きいと圃場は小さく多く、0 より小さいと大きく少なくなります。まず 1 か −1 を試してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>Smaller pieces join the neighbour from which the faintest edge parts them.</source>
      <translation>これより小さい断片は、境界が最も不鮮明な隣の圃場に併合されます。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>Example outlines</source>
      <translation>輪郭の見本</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>Five to twenty whole fields of the usual sizes, which set the scale.</source>
      <translation>標準的な大きさの圃場全体を 5～20 筆。これで尺度が決まります。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>Fields</source>
      <translation>圃場数</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>A polygon for each field, with field_id, area_ha, clarity, and outline: clear or faint.</source>
      <translation>圃場ごとのポリゴン。列は field_id、area_ha、clarity、outline（clear または faint）です。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>Field ids</source>
      <translation>圃場 ID</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>The field_id of each pixel.</source>
      <translation>各画素の field_id です。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>Number of fields</source>
      <translation>圃場の数</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>Field ids: {image}</source>
      <translation>圃場 ID: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>Clear outline</source>
      <translation>鮮明な輪郭</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>Faint outline</source>
      <translation>不鮮明な輪郭</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/findfields.py" />
      <source>Fields: {image}</source>
      <translation>圃場: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>A multiband image, or better, a stack of dates. Cloud should be nodata, and may differ by date.</source>
      <translation>マルチバンド画像。複数の日付のスタックならさらによい結果になります。雲はデータなしにしてください。日付ごとに異なってもかまいません。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>Training fields (or a saved model, under Advanced)</source>
      <translation>トレーニング圃場（または詳細パラメータの保存したモデル）</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>Saved model</source>
      <translation>保存したモデル</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>Smooth within fields</source>
      <translation>圃場内を平滑化する</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>Lets neighbouring pixels that look alike share their evidence. It removes speckle, and keeps edges.</source>
      <translation>よく似た隣の画素どうしで判断材料を共有します。ごま塩状のノイズを除き、境界は保ちます。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>Field boundaries. Each takes one class, in the raster too. Pixels outside them keep their own.</source>
      <translation>圃場の境界。各区画は、ラスタ上でも 1 つのクラスになります。区画の外の画素は、それぞれのクラスのままです。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>Answers</source>
      <translation>回答</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>The spots to check from an earlier run, with true_class filled in: a class's name, a new name, other, or ? where you cannot tell. You may add points of your own.</source>
      <translation>以前の実行の確認地点で、true_class にクラス名、新しい名前、other、または判別できない場合は ? を記入したもの。独自の地点を追加することもできます。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>Number of spots to check</source>
      <translation>確認地点の数</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>New spots in this round. Several small rounds teach more than one large one.</source>
      <translation>今回の新しい地点の数。一度に多く答えるより、少しずつ何回かに分けるほうが効果的です。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>The probability of the mapped class, from 0 to 1. It is lower where cloud hid some dates.</source>
      <translation>分類されたクラスの確率（0〜1）。雲で見えない日付がある場所では低くなります。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>A band for each class, from 0 to 1. What they leave of 1 is the probability of untrained land.</source>
      <translation>クラスごとに1バンド（0〜1）。合計が1に満たない分は、未学習の土地である確率です。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>Parcel classes</source>
      <translation>区画のクラス</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>The parcels, each with its class, confidence, runner-up and hectares. With no Parcels, the fields are found in the image, and each takes one class in the raster too.</source>
      <translation>区画ごとのクラス、信頼度、次点のクラス、ヘクタール。区画を指定しない場合は画像から圃場を抽出し、ラスタでも圃場ごとに 1 つのクラスになります。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>Spots to check</source>
      <translation>確認地点</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>Every earlier answer, and the new places whose class would improve the map most. Fill in true_class, and run again with this layer as Answers. Save it to a file to keep your work.</source>
      <translation>これまでのすべての回答と、クラスがわかれば地図が最もよくなる新しい地点。true_class を記入し、このレイヤを「回答」に指定して再実行してください。作業を残すにはファイルに保存します。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>Training that looks wrong</source>
      <translation>疑わしいトレーニング</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>The features that look like another class or like none, and points on a field's edge, with the reason.</source>
      <translation>別のクラスに見える地物、どのクラスにも似ていない地物、圃場の境界上の点と、その理由。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>Each class's pixels and hectares, as mapped.</source>
      <translation>分類結果どおりの、クラスごとの画素数と面積。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>Model</source>
      <translation>モデル</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>What was learnt, for mapping another year or region, even before its season ends.</source>
      <translation>学習した内容です。別の年や地域の地図を、作期の途中でも作れます。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>Share of the image unlike the one that a saved model was trained on (%)</source>
      <translation>保存したモデルの学習画像と似ていない部分の割合（%）</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>The answers have no column true_class. Give the spots to check from an earlier run, or add that column.</source>
      <translation>回答に列 true_class がありません。前回の実行の確認地点を指定するか、この列を追加してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/mapping.py" />
      <source>Probabilities: {image}</source>
      <translation>確率: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/maximumlikelihood.py" />
      <source>Maximum likelihood classification</source>
      <translation>最尤法分類</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/maximumlikelihood.py" />
      <source>supervised,classifier,Gaussian,land cover,crop map,chromaticity</source>
      <translation>教師付き,分類,正規分布,土地被覆,作付図,色度,最尤法</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/maximumlikelihood.py" />
      <source>Gives every pixel its likeliest class. Every cover in the image needs training fields, or it is mapped as something else. This is the classic method: Map crops is usually more accurate, and Map one crop needs no other cover's fields.</source>
      <translation>各画素を最も尤度の高いクラスに分類します。画像内のすべての土地被覆にトレーニング圃場が必要で、ないものは別のクラスとして分類されます。これは従来の手法です。通常は「作物の分類」のほうが正確で、「1作物の抽出」ならほかの被覆の圃場は要りません。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/maximumlikelihood.py" />
      <source>For two-season mapping, give it a Season composite, choose chromaticity, and refine the training data.</source>
      <translation>2 時期の分類では、「多時期カラー合成」の画像を入力し、色度を選んで、トレーニングデータを洗練します。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/maximumlikelihood.py" />
      <source>Next, run Class areas for hectares, and Validation points and Accuracy for their error.</source>
      <translation>次に、「クラス別面積」で面積を、「検証点の抽出」と「精度評価」でその誤差を求めます。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/maximumlikelihood.py" />
      <source>Priors</source>
      <translation>事前確率</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/maximumlikelihood.py" />
      <source>Use the training share only if each class's training area is in proportion to its true area.</source>
      <translation>各クラスのトレーニング面積が真の面積に比例している場合にだけ、画素数に比例させてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/maximumlikelihood.py" />
      <source>Equal</source>
      <translation>均等</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/maximumlikelihood.py" />
      <source>By training share</source>
      <translation>トレーニング画素数に比例</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/maximumlikelihood.py" />
      <source>The posterior probability of the mapped class, from 0 to 1.</source>
      <translation>分類されたクラスの事後確率（0 から 1）。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/maximumlikelihood.py" />
      <source>Maximum likelihood: {image}</source>
      <translation>最尤法: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/onecrop.py" />
      <source>Map one crop</source>
      <translation>1作物の抽出</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/onecrop.py" />
      <source>one class,single crop,positive unlabelled,active learning,spots to check,hectares</source>
      <translation>1クラス分類,単一作物,PU学習,能動学習,確認地点,面積</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/onecrop.py" />
      <source>Maps one crop from that crop's fields alone, by learning how they differ from the rest of the image. Give about 15 fields from all over the area, and several dates if you can. If you have fields of every cover, use Map crops instead.</source>
      <translation>1つの作物の圃場だけを使い、画像の他の部分との違いを学習して、その作物の分布図を作ります。地域全体から15ほどの圃場と、できれば複数の日付を与えてください。すべての被覆の圃場がある場合は「作物の分類」を使ってください。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/onecrop.py" />
      <source>The first map's hectares are unchecked, since nothing tells it which look-alikes are other crops. So it suggests spots to check. Choose each one's true_class: the crop's name, other, or ? where you cannot tell. Then run again with that layer as Answers. Three rounds are often enough.</source>
      <translation>最初の地図の面積は未確認です。よく似た土地が別の作物かどうかを知る手がかりがないためです。そこで確認地点を提案します。各地点の true_class に、作物名、other、判断できなければ ? を選んでください。次に、そのレイヤを「回答」に指定して再実行します。多くの場合3回で十分です。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/onecrop.py" />
      <source>Next, measure the map with Validation points and Accuracy. The spots cannot do that.</source>
      <translation>次に「検証点の抽出」と「精度評価」で地図を評価してください。確認地点では評価できません。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/onecrop.py" />
      <source>A model that this algorithm saved, in place of training fields. Answers adjust it.</source>
      <translation>トレーニング圃場の代わりに使う、このアルゴリズムで保存したモデルです。回答で調整できます。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/onecrop.py" />
      <source>Crop</source>
      <translation>作物</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/onecrop.py" />
      <source>Its name or code, if the training fields have several classes. The others are then examples of what it is not.</source>
      <translation>トレーニング圃場に複数のクラスがある場合の、作物の名前またはコードです。他のクラスは、その作物でないものの例になります。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/onecrop.py" />
      <source>The map, its hectares, and what the answers changed.</source>
      <translation>地図、面積、回答による変化です。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/onecrop.py" />
      <source>The crop's area as mapped (ha)</source>
      <translation>地図上の作物の面積 (ha)</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/onecrop.py" />
      <source>One crop: {image}</source>
      <translation>1作物: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/reliabilityclassification.py" />
      <source>Reliability classification (Wakita)</source>
      <translation>信頼度による分類（Wakita）</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/reliabilityclassification.py" />
      <source>supervised,classifier,one-class,single crop,crop map,Mahalanobis,NDVI,NDCI</source>
      <translation>教師付き,分類,1クラス,単一作物,作付図,マハラノビス,NDVI,NDCI,信頼度</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/reliabilityclassification.py" />
      <source>Maps a crop from that crop's own fields: no other cover needs training. A pixel joins a class only if it is like enough, and is otherwise Unclassified. Where several classes accept it, the likeliest wins.</source>
      <translation>対象の作物の圃場だけからその作物を抽出します。他の土地被覆のトレーニングデータは不要です。画素は十分に似ている場合にだけクラスに入り、それ以外は未分類（Unclassified）になります。複数のクラスが受理した場合は、最も尤度の高いクラスになります。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/reliabilityclassification.py" />
      <source>New fields differ from the training ones, so a nominal 99 % keeps less than 99 %. Every run says how much of each class it keeps and how much of the others it accepts, measured on left-out fields.</source>
      <translation>新しい圃場はトレーニング圃場と異なるため、名目上 99 % でも実際の保持率はそれを下回ります。実行のたびに、学習から除いた圃場で測った各クラスの保持率と誤受理率を表示します。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/reliabilityclassification.py" />
      <source>This is the published method. Map one crop, or with fields of every cover Map crops, is usually more accurate.</source>
      <translation>これは論文どおりの手法です。ふつうは「1作物の抽出」、すべての被覆の圃場があれば「作物の分類」のほうが正確です。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/reliabilityclassification.py" />
      <source>Next, choose the reliability from the report's curves, and run Class areas for hectares.</source>
      <translation>次に、レポートの曲線から信頼度を選び、「クラス別面積」で面積を求めます。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/reliabilityclassification.py" />
      <source>Reliability (%)</source>
      <translation>信頼度（%）</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/reliabilityclassification.py" />
      <source>The share of a class that its region should hold. Higher keeps more, and lets in more of the others.</source>
      <translation>クラスの領域に含めるべき、そのクラスの割合。高くすると保持率も誤受理率も上がります。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/reliabilityclassification.py" />
      <source>Classes to map</source>
      <translation>抽出するクラス</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/reliabilityclassification.py" />
      <source>Names separated by commas; left empty, all. What the other classes win is Unclassified.</source>
      <translation>名前をコンマで区切ります。空欄ならすべてです。ほかのクラスが取った画素は未分類になります。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/reliabilityclassification.py" />
      <source>Rule</source>
      <translation>規則</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/reliabilityclassification.py" />
      <source>Chi-square takes the class to be Gaussian. Calibrated widens the region until it holds that share of left-out fields, and needs three fields. As published depends on the image's units.</source>
      <translation>「カイ二乗」はクラスを正規分布とみなします。「較正」は学習から除いた圃場をその割合だけ含むまで領域を広げるもので、3 つ以上の圃場が必要です。「論文どおり」は画像の単位に依存します。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/reliabilityclassification.py" />
      <source>Other trained classes compete</source>
      <translation>学習したほかのクラスも競わせる</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/reliabilityclassification.py" />
      <source>Classes that are trained but not mapped still win their pixels, which keeps look-alike crops out. Switch it off for the paper's rule, by which each class is judged alone.</source>
      <translation>学習したが地図にしないクラスも自分の画素を取るので、似た作物の混入を防げます。各クラスを単独で判定する論文の規則にするには、オフにします。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/reliabilityclassification.py" />
      <source>The share of the class that is less typical than this pixel (the chi-square tail), from 0 to 1.</source>
      <translation>クラスのうち、この画素より典型的でないものの割合（カイ二乗分布の上側確率、0 から 1）。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/reliabilityclassification.py" />
      <source>Kept on left-out fields, over all classes (%)</source>
      <translation>学習から除いた圃場での保持率、全クラス（%）</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/reliabilityclassification.py" />
      <source>Others accepted, over all classes (%)</source>
      <translation>誤受理率、全クラス（%）</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/reliabilityclassification.py" />
      <source>Reliability classes: {image}</source>
      <translation>信頼度による分類: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/trainingstatistics.py" />
      <source>Training statistics</source>
      <translation>圃場データの統計</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/trainingstatistics.py" />
      <source>signatures,separability,Jeffries-Matusita,ROI,spectral,covariance,outliers</source>
      <translation>シグネチャ,分離度,Jeffries-Matusita,ROI,分光,共分散,外れ値</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/trainingstatistics.py" />
      <source>Checks training fields before you map with them. It describes each class and each field, says which classes will be confused, and flags fields that do not look like their class.</source>
      <translation>分類の前にトレーニング圃場を点検します。クラスごと・圃場ごとの統計を求め、混同されるクラスを示し、クラスに似ていない圃場に印を付けます。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/trainingstatistics.py" />
      <source>Next, mend the flagged fields, and run Map crops. The signatures are for maximum likelihood and reliability.</source>
      <translation>次に、指摘された圃場を直して「作物の分類」を実行してください。シグネチャは最尤法と信頼度による分類で使います。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/trainingstatistics.py" />
      <source>The classes' statistics, for either classifier.</source>
      <translation>どちらの分類にも使える、クラスの統計。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/trainingstatistics.py" />
      <source>Class statistics</source>
      <translation>クラスの統計</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/trainingstatistics.py" />
      <source>A row for each class and feature.</source>
      <translation>クラスと特徴量の組ごとに 1 行。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/trainingstatistics.py" />
      <source>Checked fields</source>
      <translation>点検済みの圃場</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/trainingstatistics.py" />
      <source>Each training feature with its statistics, and suspect = 1 if it does not look like its class.</source>
      <translation>各トレーニング地物とその統計。クラスに似ていないものは suspect = 1 になります。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/trainingstatistics.py" />
      <source>The signatures, a feature-space plot, and the classes that will be confused.</source>
      <translation>シグネチャ、特徴空間の図、混同されるクラス。</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/trainingstatistics.py" />
      <source>Lowest separability (0–2)</source>
      <translation>最小の分離度（0–2）</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/trainingstatistics.py" />
      <source>Suspect fields</source>
      <translation>疑わしい圃場の数</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/trainingstatistics.py" />
      <source>Looks like its class</source>
      <translation>クラスに合致</translation>
    </message>
    <message>
      <location filename="../algorithms/classify/trainingstatistics.py" />
      <source>Suspect</source>
      <translation>疑わしい</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/base.py" />
      <source>1. Prepare images</source>
      <translation>1. 画像の準備</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/base.py" />
      <source>2. Map crops</source>
      <translation>2. 作物の分類</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/base.py" />
      <source>3. Check and count hectares</source>
      <translation>3. 検証と面積集計</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/base.py" />
      <source>Change and cover</source>
      <translation>変化と被覆率</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/base.py" />
      <source>Crop seasons and rice</source>
      <translation>作期と水稲</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/base.py" />
      <source>Published methods</source>
      <translation>論文の手法</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/base.py" />
      <source>Cancelled. Nothing was written.</source>
      <translation>キャンセルしました。何も書き出していません。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/base.py" />
      <source>Report title</source>
      <translation>レポートの表題</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/base.py" />
      <source>Left empty, the report has the job's name.</source>
      <translation>空欄の場合は処理の名前が表題になります。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/base.py" />
      <source>The computer ran out of memory. Close other programs, or use fewer bands or features.</source>
      <translation>メモリが不足しました。他のプログラムを閉じるか、バンドや特徴量を減らしてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/call.py" />
      <source>The input {label} ({value}) could not be opened. Check that the file is there and that QGIS can load it.</source>
      <translation>入力「{label}」（{value}）を開けませんでした。ファイルが存在し、QGIS で読み込めることを確認してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/destinations.py" />
      <source>{path} would be a table without shapes, which a shapefile cannot hold. Name it .csv or .gpkg.</source>
      <translation>{path} はジオメトリのない表になるため、シェープファイルには保存できません。拡張子を .csv または .gpkg にしてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/destinations.py" />
      <source>The layer {layer} has edits that are not saved, and an output would replace it. Save the edits first, or choose another name.</source>
      <translation>レイヤ {layer} には保存されていない編集があり、出力で置き換えられてしまいます。先に編集を保存するか、別の名前にしてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/destinations.py" />
      <source>The output {path} is a raster or another table that is not a layer, and would be lost. Choose another name.</source>
      <translation>出力先 {path} はラスタか、レイヤ以外のテーブルであり、失われてしまいます。別の名前にしてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/layers.py" />
      <source>{source} is a {provider} layer, not a raster file. Save it as a GeoTIFF with Export, and use that.</source>
      <translation>{source} は {provider} レイヤで、ラスタファイルではありません。「エクスポート」で GeoTIFF に保存してから使ってください。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/layers.py" />
      <source>{source} is opened with a stored login, which Hatake cannot use. Save it as a GeoTIFF with Export, and use that.</source>
      <translation>{source} は保存された認証情報で開かれていますが、Hatake はそれを使えません。「エクスポート」で GeoTIFF に保存して、それを使ってください。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/layers.py" />
      <source>{source} is opened with options ({options}), which Hatake cannot apply. Add the file without them, or save the layer as a GeoTIFF with Export.</source>
      <translation>{source} はオプション（{options}）付きで開かれていますが、Hatake はそれを適用できません。オプションなしでファイルを追加するか、「エクスポート」でレイヤを GeoTIFF に保存してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Training fields</source>
      <translation>トレーニング圃場</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Polygons or points of known cover, in any CRS. Three or more fields for each class work best.</source>
      <translation>土地被覆がわかっているポリゴンまたはポイント。CRS は問いません。各クラスに 3 つ以上あると良好です。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Class column (needed with fields)</source>
      <translation>クラスの列（圃場を使う場合は必須）</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Class column</source>
      <translation>クラスの列</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Whole numbers are kept as the map's codes. Text gets the codes 1, 2, … in sorted order.</source>
      <translation>整数はそのまま分類図のコードになります。テキストには並べ替えた順に 1, 2, … のコードが付きます。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Name column</source>
      <translation>名前の列</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Names for the codes. Codes that share a name are fitted apart, and reported as one class.</source>
      <translation>コードに付ける名前。同じ名前のコードは別々に学習し、1 つのクラスとして集計します。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Training from a class raster</source>
      <translation>クラスラスタによるトレーニング</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>In place of training fields: an earlier or a published map, on any grid. The insides of its patches are sampled, each as a field. 0 is no class, unless the legend names it.</source>
      <translation>トレーニング圃場の代わりに使う、以前の地図や公開地図です。グリッドは問いません。各パッチの内側を抽出し、それぞれを1つの圃場とします。0 は、凡例に名前がなければクラスとしません。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Band of the training raster</source>
      <translation>トレーニングラスタのバンド</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Both training fields and a class raster were given as the training. Give one of the two.</source>
      <translation>トレーニングとして、圃場とクラスラスタの両方が指定されています。どちらか一方を指定してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>The training fields have no class column chosen. Choose the one that holds each field's class.</source>
      <translation>トレーニング圃場のクラスの列が指定されていません。各圃場のクラスが入った列を選んでください。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Accuracy on left-out fields (0–1)</source>
      <translation>学習から除いた圃場での精度（0–1）</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Half the 95 % interval of that accuracy</source>
      <translation>その精度の 95 % 信頼区間の半幅</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Share of the image or mask with no class (%)</source>
      <translation>画像またはマスクのうちクラスのない割合（%）</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Edge buffer (metres)</source>
      <translation>境界バッファ（メートル）</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Leaves out this much along each polygon's edge, where pixels mix with the neighbours.</source>
      <translation>隣と画素が混ざるポリゴンの縁を、この幅だけ除きます。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Left empty, it is found from the band names or wavelengths.</source>
      <translation>空欄の場合は、バンド名または波長から判定します。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Green band</source>
      <translation>緑バンド</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Left empty, all but thermal and quality bands are used. For chromaticity, choose three: red, green, blue.</source>
      <translation>空欄なら、熱赤外バンドと品質バンド以外のすべてを使います。色度には、赤・緑・青の 3 つを選んでください。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Features</source>
      <translation>特徴量</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>NDVI = (NIR − red) ÷ (NIR + red). NDCI = (NIR − green) ÷ (NIR + green) is the crop index, the same as GNDVI, and not the chlorophyll index of that name. A stack gets both for each date. Chromaticity turns three bands, such as a season composite, into x, y and luminance Y.</source>
      <translation>NDVI = (NIR − 赤) ÷ (NIR + 赤)。NDCI = (NIR − 緑) ÷ (NIR + 緑) は作物の指数で、GNDVI と同じ式です（同名のクロロフィル指数ではありません）。スタックでは日付ごとに両方を求めます。色度は、多時期カラー合成などの 3 バンドを x、y と明度 Y に変換します。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>The bands</source>
      <translation>バンド</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>The bands, NDVI and NDCI</source>
      <translation>バンド、NDVI、NDCI</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Chromaticity of three bands</source>
      <translation>3 バンドの色度</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Refine the training data</source>
      <translation>トレーニングデータを洗練する</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Drops the training pixels that maximum likelihood gives to another class, and fits again.</source>
      <translation>最尤法で他のクラスに分類されるトレーニング画素を除き、学習し直します。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Mask</source>
      <translation>マスク</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Only pixels inside these polygons are used; the rest are nodata.</source>
      <translation>このポリゴン内の画素だけを使い、それ以外はデータなしになります。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Mask from a class raster</source>
      <translation>クラスラスタによるマスク</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Such as a map of cropland, on any grid. With polygons too, only pixels inside both are used.</source>
      <translation>農地の地図などです。グリッドは問いません。ポリゴンも指定すると、両方の内側のピクセルだけを使います。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Classes of the mask to keep</source>
      <translation>マスクで残すクラス</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Names or codes, with commas between. Left empty, all but 0 and Unclassified are kept.</source>
      <translation>名前またはコードをカンマで区切ります。空欄なら、0 と未分類以外をすべて残します。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Band of the mask</source>
      <translation>マスクのバンド</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Classes of the mask were named, but it has no class raster. Give one, or clear the classes.</source>
      <translation>マスクのクラスが指定されていますが、クラスラスタがありません。クラスラスタを指定するか、クラスを空欄にしてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>For a map with a band a year. Left empty, it is the one that the layer shows.</source>
      <translation>年ごとにバンドがある地図に使います。空欄なら、レイヤが表示しているバンドです。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Report</source>
      <translation>レポート</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Creation options</source>
      <translation>作成オプション</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>GeoTIFF options such as COMPRESS=DEFLATE|TILED=YES, which replace the defaults. By default class maps are compressed and other rasters are not.</source>
      <translation>COMPRESS=DEFLATE|TILED=YES などの GeoTIFF オプションで、既定値を置き換えます。既定では分類図だけを圧縮します。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Dask scheduler</source>
      <translation>Dask スケジューラ</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>The address of a Dask cluster that you trust, such as tcp://host:8786, to share the work. Its workers need the hatake package, and the input files under the same paths.</source>
      <translation>処理を分担させる、信頼できる Dask クラスタのアドレス（例: tcp://host:8786）。ワーカーには hatake パッケージと、同じパスの入力ファイルが必要です。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Align the dates</source>
      <translation>時期間の位置を合わせる</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameter_sets.py" />
      <source>Moves a date onto the others where it clearly lies 0.3 pixels or more off them. The log says which.</source>
      <translation>ほかの時期から明らかに 0.3 画素以上ずれている時期を移動して重ねます。どれを移動したかはログに出ます。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/parameters.py" />
      <source>All files</source>
      <translation>すべてのファイル</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/proxy.py" />
      <source>QGIS is set to a SOCKS proxy, which Get imagery cannot use. Set an HTTP proxy under Settings, Options, Network, or download the scenes by hand.</source>
      <translation>QGIS に SOCKS プロキシが設定されていますが、「衛星画像の取得」では使えません。設定 &gt; オプション &gt; ネットワークで HTTP プロキシを設定するか、シーンを手動でダウンロードしてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>NDVI series (or a radar series)</source>
      <translation>NDVI 時系列（またはレーダー時系列）</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>NDVI series</source>
      <translation>NDVI 時系列</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>A band for each date, over at least 300 days. The dates may be irregular, and cloud may be nodata.</source>
      <translation>日付ごとに 1 バンドで、300 日以上にわたるもの。日付は不等間隔でもよく、雲はデータなしでもかまいません。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>Radar series</source>
      <translation>レーダー時系列</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>Sentinel-1 VH, a band for each date, as power or in decibels. Orbits may be mixed. With it, the NDVI series may be left out.</source>
      <translation>Sentinel-1 の VH で、日付ごとに 1 バンドです。パワーでもデシベルでもよく、軌道が混在していても構いません。これを指定すると NDVI 時系列は省略できます。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>Radar pixels averaged each way</source>
      <translation>レーダーを平均する縦横のピクセル数</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>Start of the period</source>
      <translation>期間の開始日</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>A date such as 2022-01-05, which may precede the first date. Left empty, it is the first date.</source>
      <translation>2022-01-05 のような日付。最初の観測日より前でもかまいません。空欄の場合は最初の観測日です。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>Date list</source>
      <translation>日付リスト</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>For bands or layers that state no dates: a text file with one date a line, in their order.</source>
      <translation>日付のないバンドやレイヤ用。その順に 1 行 1 日付で書いたテキストファイル。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>First date</source>
      <translation>最初の日付</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>For evenly spaced bands or layers that state no dates, such as 2022-01-05.</source>
      <translation>日付のない等間隔のバンドやレイヤ用。2022-01-05 のように指定します。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>Days between dates</source>
      <translation>日付の間隔（日）</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>Goes with the first date.</source>
      <translation>最初の日付と合わせて指定します。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>NDVI scale</source>
      <translation>NDVI のスケール</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>How NDVI is stored, where the file does not say. Choose one if it is not recognised.</source>
      <translation>ファイルに記載がない場合の、NDVI の格納形式。自動で判別できないときに選んでください。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>Shift-invariant features stay the same when planting moves. The published eight are the mean and variance of NDVI, and the mean and highest wavelet power at levels 3 to 5.</source>
      <translation>シフト不変の特徴量は、作付時期がずれても変わりません。論文の 8 特徴量は、NDVI の平均と分散、およびレベル 3 から 5 のウェーブレットパワーの平均と最大です。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>Steps of ten days</source>
      <translation>10 日単位の時点数</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>Left empty, it is 36; as published, the longest of 32, 64 and 128 that the series holds.</source>
      <translation>空欄の場合は 36 です。論文どおりの手法では、32、64、128 のうち時系列に収まる最長のものです。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>Wavelet</source>
      <translation>ウェーブレット</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/series_parameters.py" />
      <source>All but Haar need the package PyWavelets. The paper found little difference between them.</source>
      <translation>Haar 以外には PyWavelets パッケージが必要です。論文では、種類による差はわずかでした。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/sinks.py" />
      <source>The table {table} could not be written ({reason}), and may be incomplete. Check the connection and your rights to that database, or save to a GeoPackage.</source>
      <translation>テーブル {table} を書き込めず（{reason}）、不完全な可能性があります。データベースへの接続と権限を確認するか、GeoPackage に保存してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/sinks.py" />
      <source>{path} would need longitude and latitude, and the points have no CRS. Give the raster one, or save them as a GeoPackage.</source>
      <translation>{path} には経度と緯度が必要ですが、点に CRS がありません。ラスタに CRS を設定するか、GeoPackage で保存してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/steps.py" />
      <source>Step {number}: {name}</source>
      <translation>手順 {number}: {name}</translation>
    </message>
    <message>
      <location filename="../algorithms/framework/steps.py" />
      <source>{items}</source>
      <translation>{items}</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Crop cycles</source>
      <translation>作付回数</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>cropping intensity,rice,flooding,season,phenology,crop calendar,NDVI,LSWI,radar,Sentinel-1</source>
      <translation>作付強度,水稲,湛水,作期,フェノロジー,作付暦,NDVI,LSWI,レーダー,Sentinel-1</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Counts each pixel's crops in each year of NDVI, with no training. Forest, pasture, water and towns get none. A pixel is Unclassified where a gap could hide a crop, or where its crop could be trees, grass or a cloud. A crop that spans New Year, or a cereal sown in autumn, counts once. With an LSWI series it also finds the crops that began with flooding, the sign of rice.</source>
      <translation>NDVI の各年について、各ピクセルの作付回数を教師データなしで数えます。森林、牧草地、水域、市街地は 0 回です。欠測が作付を隠しうる場合や、作付に見えるものが樹木・草・雲でありうる場合は未分類になります。年をまたぐ作付や秋まきの穀物は 1 回と数えます。LSWI の時系列があれば、水稲のしるしである湛水で始まった作付も見つけます。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>A radar series answers where cloud hides the crops. Radar alone counts crops and does not name rice, and its rule has been tried on rice in one region only.</source>
      <translation>雲で作付が見えない場所は、レーダー時系列で判定します。レーダーだけでは作付を数えるのみで、水稲かどうかは分かりません。また、その規則を水稲で試したのは 1 地域だけです。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Next, look at the example pixels in the report, and run Validation points and Accuracy.</source>
      <translation>次に、レポートで画素の例を確認し、「検証点の抽出」と「精度評価」を実行してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Flooding follows Xiao and others (2005), Remote Sensing of Environment 95, 480–492.</source>
      <translation>湛水の判定は Xiao ほか（2005）Remote Sensing of Environment 95, 480–492 によります。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>LSWI series</source>
      <translation>LSWI 時系列</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>From Build time series. It shows flooding.</source>
      <translation>「時系列の作成」で作ったもの。湛水を示します。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Years to count</source>
      <translation>数える年数</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Left empty, it is all that the series cover. Each year gets a band, and its rows in the table.</source>
      <translation>空欄なら、時系列が含むすべての年です。年ごとに 1 バンドと、表の行ができます。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Speckle is averaged, as power, over this many pixels each way. Give 1 for filtered images.</source>
      <translation>縦横この数のピクセルで、スペックルをパワーとして平均します。フィルタ済みの画像では 1 にしてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Crops a year</source>
      <translation>年間作付回数</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>The crops that peak in each year from the start, 0 to 4; 254 where gaps hide the answer.</source>
      <translation>開始日からの各年にピークがある作付の回数（0 から 4）です。欠測で判定できない場所は 254 です。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Rice crops a year</source>
      <translation>水稲の年間作付回数</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Those that began with flooding. It needs LSWI.</source>
      <translation>湛水で始まった作付の回数。LSWI が必要です。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Season dates</source>
      <translation>作期の日付</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Each crop's start, peak and end, as days of the year in which the period starts: 1 is 1 January, and 400 is in the next February. Radar shows only the start.</source>
      <translation>各作付の開始、ピーク、終了を、期間が始まる年の通算日で表します。1 は 1 月 1 日、400 は翌年の 2 月です。レーダーで分かるのは開始だけです。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Basis of the answer</source>
      <translation>判定の根拠</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>1 where NDVI gave it, 2 where radar did, and 3 where they agree or each saw some of the crops.</source>
      <translation>NDVI による判定は 1、レーダーによる判定は 2、両者が一致するか、それぞれが作付の一部を捉えた場合は 3 です。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Hectares, and example pixels with the seasons that were found and rejected.</source>
      <translation>面積と、検出・棄却した作期を示す画素の例。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Cropped area (ha)</source>
      <translation>作付のある面積（ha）</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Area times its crops (ha)</source>
      <translation>延べ作付面積（ha）</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Cannot tell (%)</source>
      <translation>判定不能（%）</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Crops a year: {image}</source>
      <translation>年間作付回数: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Rice crops a year: {image}</source>
      <translation>水稲の年間作付回数: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Basis of the answer: {image}</source>
      <translation>判定の根拠: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Season dates: {image}</source>
      <translation>作期の日付: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Hectares by crops a year</source>
      <translation>年間作付回数別の面積</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Left empty, it is taken from the scene, and logged.</source>
      <translation>空欄ならシーンから求め、ログに記録します。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>NDVI of bare ground</source>
      <translation>裸地の NDVI</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>NDVI of a full canopy</source>
      <translation>繁茂した群落の NDVI</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Least dip between seasons</source>
      <translation>作期を分ける最小の落ち込み</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>In NDVI. Left empty, it is 21 % of the canopy's. Lower it if two crops count as one.</source>
      <translation>NDVI で指定します。空欄なら群落の値の 21 % です。2 作が 1 作と数えられる場合は下げてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Least rise of a crop</source>
      <translation>作付の最小の上昇幅</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>In NDVI. Left empty, it is 31 % of the canopy's. Lower it for sparse crops; raise it for weeds.</source>
      <translation>NDVI で指定します。空欄なら群落の値の 31 % です。まばらな作物では下げ、雑草が数えられる場合は上げてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Highest NDVI between crops</source>
      <translation>作付の間の NDVI の上限</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>A crop begins or ends at or below this. It keeps out forest and orchards, which are never bare.</source>
      <translation>作付は、この値以下で始まるか終わります。裸地にならない森林や果樹園を除きます。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Least height beside the best crop</source>
      <translation>最も高い作付に対する最小の高さ</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>As a share of the pixel's greatest height above bare ground that year. It keeps out regrowth.</source>
      <translation>そのピクセルのその年の、裸地からの最大の高さに対する割合です。ひこばえなどの再生を除きます。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Shortest season (days)</source>
      <translation>最短の作期（日）</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>The time above half its height. A shorter peak is a clear day between clouds.</source>
      <translation>高さの半分を超えている期間です。これより短いピークは、雲の合間の晴れ間とみなします。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Longest season (days)</source>
      <translation>最長の作期（日）</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>The time above half its height. It keeps out grass and trees; raise it for sugar cane or cassava.</source>
      <translation>高さの半分を超えている期間です。草地や樹木を除きます。サトウキビやキャッサバでは上げてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Longest season over a winter (days)</source>
      <translation>越冬する作期の最長（日）</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>For a crop that comes up on bare ground in autumn, and peaks in spring.</source>
      <translation>秋に裸地から出芽し、春にピークを迎える作物に適用します。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>VH between ground and canopy (dB)</source>
      <translation>地面と群落を分ける VH（dB）</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>VH is below this when a crop starts, and above it from 25 to 70 days later.</source>
      <translation>VH は作付の開始時にこの値を下回り、25 日後から 70 日後にはこれを上回ります。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>Least rise of VH (dB)</source>
      <translation>VH の最小の上昇幅（dB）</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/cropcycles.py" />
      <source>From a crop's start to its canopy. Raise it if speckle is counted as crops.</source>
      <translation>作付の開始から群落までの上昇です。スペックルが作付と数えられる場合は上げてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/fieldseries.py" />
      <source>Field series</source>
      <translation>圃場の時系列</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/fieldseries.py" />
      <source>time series,zonal statistics,curve,profile,phenology,parcel,NDVI,radar</source>
      <translation>時系列,ゾーン統計,曲線,プロファイル,フェノロジー,筆,NDVI,レーダー</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/fieldseries.py" />
      <source>Gives each field's curve through the season: the mean of every band on every date, over the pixels that are clear. It fills no gaps and smooths nothing.</source>
      <translation>圃場ごとに季節の曲線を求めます。各日付の各バンドを、晴れた画素で平均します。欠測の補間や平滑化はしません。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/fieldseries.py" />
      <source>Use it to check training fields, or to see when a field was sown and harvested.</source>
      <translation>学習用の圃場の確認や、播種と収穫の時期を調べるのに使えます。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/fieldseries.py" />
      <source>Dated stack</source>
      <translation>日付つきスタック</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/fieldseries.py" />
      <source>Reflectance, indices or radar, with a date for each band.</source>
      <translation>各バンドに日付のある反射率、指数、またはレーダーです。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/fieldseries.py" />
      <source>The fields, or any other polygons or points.</source>
      <translation>圃場、またはそのほかのポリゴンや点です。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/fieldseries.py" />
      <source>A row for each zone and date: the clear pixels, their share, and each band's mean.</source>
      <translation>ゾーンと日付ごとに 1 行で、晴れた画素数、その割合、各バンドの平均を示します。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/fieldseries.py" />
      <source>The curves, together and one by one.</source>
      <translation>曲線を、まとめて、また 1 つずつ示します。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>Paddy detection</source>
      <translation>水稲圃場の抽出</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>rice,double cropping,triple cropping,wavelet,discriminant,time series,NDVI,radar,Sentinel-1</source>
      <translation>水稲,二期作,三期作,ウェーブレット,判別分析,時系列,NDVI,レーダー,Sentinel-1</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>Maps cropping systems, such as single, double and triple rice, from a year of NDVI. It learns from your labelled fields, which must include the land that is not cropped, or uses a saved model. With no labels, use Crop cycles.</source>
      <translation>1 年間の NDVI から、一期作・二期作・三期作などの作付体系を分類します。ラベル付きの圃場（作付のない土地も必要です）から学習するか、保存したモデルを使います。ラベルがない場合は「作付回数」を使ってください。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>It also takes Sentinel-1 radar, alone or with NDVI. With both, radar answers where cloud hides NDVI. A model applies only to the kinds of series that it was trained on.</source>
      <translation>Sentinel-1 のレーダーも、単独で、または NDVI と併せて使えます。併用すると、雲で NDVI が見えない場所はレーダーで判定します。モデルは、トレーニングに使った種類の時系列にだけ適用できます。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>Next, apply the model to another year, or run Validation points and Accuracy.</source>
      <translation>次に、モデルを別の年に適用するか、「検証点の抽出」と「精度評価」を実行してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>Training fields (or a saved model)</source>
      <translation>トレーニング圃場（または保存したモデル）</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>From an earlier run. It fixes the method and its settings.</source>
      <translation>以前の実行で保存したもの。手法とその設定はこれで決まります。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>Speckle is averaged as power. Left empty, it is 1, or 5 if that maps left-out fields better.</source>
      <translation>スペックルをパワーとして平均します。空欄なら 1 で、除外した圃場をより正しく分類できる場合は 5 です。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>Order of the cascade</source>
      <translation>段階的判別の順序</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>As published only: class names or codes, separated by commas. Each is split from those after it, and the last takes the rest. Left empty: double, single, triple, then by size.</source>
      <translation>論文どおりの手法のみ。クラスの名前またはコードをカンマで区切ります。各クラスをそれ以降のクラスから分離し、最後のクラスが残りを受け取ります。空欄の場合は二期作、一期作、三期作、その後は大きい順です。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>Highest NDVI of water</source>
      <translation>水域の NDVI の上限</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>As published only: a pixel that never exceeds this is water.</source>
      <translation>論文どおりの手法のみ。一度もこの値を超えない画素を水域とします。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>Lowest mean NDVI of cropland</source>
      <translation>農地の平均 NDVI の下限</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>As published only: a pixel whose mean is no higher is Other. This keeps ponds out of the rice.</source>
      <translation>論文どおりの手法のみ。平均がこの値以下の画素を「その他」とします。池が水稲に入るのを防ぎます。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>Cropping map</source>
      <translation>作付体系図</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>A class for each pixel; Unclassified where a gap could hide a crop.</source>
      <translation>各画素のクラス。欠測が作付を隠しうる場所は未分類です。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>For another year or region.</source>
      <translation>別の年や地域に使えます。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>Hectares, accuracy on left-out fields, and each class's curves and wavelet power.</source>
      <translation>面積、学習から除いた圃場での精度、各クラスの曲線とウェーブレットパワー。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>Cropping systems: {image}</source>
      <translation>作付体系: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/paddydetection.py" />
      <source>Hectares by cropping system</source>
      <translation>作付体系別の面積</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/waveletfeatures.py" />
      <source>Wavelet features</source>
      <translation>ウェーブレット特徴量</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/waveletfeatures.py" />
      <source>Haar,wavelet power,time series,NDVI,phenology,frequency</source>
      <translation>Haar,ウェーブレットパワー,時系列,NDVI,フェノロジー,周波数</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/waveletfeatures.py" />
      <source>Describes each pixel's year of NDVI by its level, and by how strongly it swings over weeks and months. These are the features that Paddy detection uses.</source>
      <translation>各画素の 1 年間の NDVI を、その水準と、数週間から数か月の周期での変動の強さで表します。「水稲圃場の抽出」が使う特徴量です。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/waveletfeatures.py" />
      <source>Next, give them to any classifier. Paddy detection computes them itself, and does not need this step.</source>
      <translation>次に、任意の分類に渡してください。「水稲圃場の抽出」は特徴量を自分で計算するため、この手順は不要です。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/waveletfeatures.py" />
      <source>A named band for each feature.</source>
      <translation>特徴量ごとに、名前の付いた 1 バンド。</translation>
    </message>
    <message>
      <location filename="../algorithms/paddy/waveletfeatures.py" />
      <source>Wavelet features: {image}</source>
      <translation>ウェーブレット特徴量: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/dock.py" />
      <source>Inspect</source>
      <translation>画素を調べる</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/dock.py" />
      <source>Label</source>
      <translation>ラベル付け</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/dock.py" />
      <source>Train</source>
      <translation>トレーニング</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/dock.py" />
      <source>The image that was mapped</source>
      <translation>分類に使った画像</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/dock.py" />
      <source>Click a pixel on the map</source>
      <translation>地図上の画素をクリック</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/dock.py" />
      <source>Cancel</source>
      <translation>キャンセル</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/dock.py" />
      <source>Map</source>
      <translation>分類図</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/dock.py" />
      <source>Points</source>
      <translation>地点</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/dock.py" />
      <source>The project has no image. Add one, such as a stack from Get imagery.</source>
      <translation>プロジェクトに画像がありません。「衛星画像の取得」で作ったスタックなどを追加してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/dock.py" />
      <source>This layer is temporary. Make it permanent, or the answers are lost when QGIS closes.</source>
      <translation>これは一時レイヤです。ファイルに保存しないと、QGIS の終了時に回答が失われます。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/dock.py" />
      <source>Choose a map or an image above, to see its curves.</source>
      <translation>曲線を見るには、上で分類図か画像を選んでください。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/dock.py" />
      <source>Reading…</source>
      <translation>読み込み中…</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/dock.py" />
      <source>The training fields or the answers have changed since this map was made, so its probabilities cannot be worked out. Make the map again, and save Probabilities with it.</source>
      <translation>この分類図の作成後にトレーニング圃場か回答が変わったため、確率を計算できません。「確率」も出力して分類図を作り直してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/dock.py" />
      <source>The new map is {name}.</source>
      <translation>新しい分類図は {name} です。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/dock.py" />
      <source>Only a map from Map crops or Map one crop can learn from answers. Choose the map that these spots came with.</source>
      <translation>回答から学習できるのは「作物の分類」か「1作物の抽出」の分類図だけです。この確認地点と一緒に作られた分類図を選んでください。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/dock.py" />
      <source>New spots to check: {count}.</source>
      <translation>新しい確認地点: {count}。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/editing.py" />
      <source>The layer {layer} has edits that are not saved. Save or discard them first.</source>
      <translation>レイヤ {layer} に未保存の編集があります。先に保存するか破棄してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/editing.py" />
      <source>The layer {layer} cannot be edited. Export it as a GeoPackage, and label that.</source>
      <translation>レイヤ {layer} は編集できません。GeoPackage にエクスポートし、そちらにラベルを付けてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/editing.py" />
      <source>The layer {layer} could not be saved ({reason}). Close any other program that has it open, and try again.</source>
      <translation>レイヤ {layer} を保存できませんでした（{reason}）。このファイルを開いている他のプログラムを閉じて、やり直してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/facts.py" />
      <source>Work out the probabilities</source>
      <translation>確率を計算する</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/facts.py" />
      <source>They were not saved with this map, so this takes as long as making it did.</source>
      <translation>この分類図では確率が保存されていないため、作成時と同じくらいの時間がかかります。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/facts.py" />
      <source>The map has no class here.</source>
      <translation>この場所にはクラスがありません。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/facts.py" />
      <source>The image of this map is not known, or has been moved. Choose it above.</source>
      <translation>この分類図の元画像が不明か、移動されています。上で選んでください。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/facts.py" />
      <source>this pixel</source>
      <translation>この画素</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/facts.py" />
      <source>this pixel has no data</source>
      <translation>この画素はデータなし</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/facts.py" />
      <source>not believed</source>
      <translation>除外した観測</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/facts.py" />
      <source>a crop</source>
      <translation>作付</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/facts.py" />
      <source>rejected</source>
      <translation>棄却</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/label.py" />
      <source>Hide class maps while labelling</source>
      <translation>ラベル付け中は分類図を隠す</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/label.py" />
      <source>Back</source>
      <translation>戻る</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/label.py" />
      <source>Map again with the answers</source>
      <translation>回答を使って再分類</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/label.py" />
      <source>Another class: type it, and press Enter</source>
      <translation>別のクラス: 入力して Enter</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/label.py" />
      <source>Add a point</source>
      <translation>点を追加</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/label.py" />
      <source>Click the map where you know the cover, and answer it as any other spot.</source>
      <translation>土地被覆が分かる場所を地図上でクリックし、他の確認地点と同じように回答します。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/label.py" />
      <source>Start from the image alone</source>
      <translation>画像だけから始める</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/label.py" />
      <source>Maps its kinds of land as numbered groups, and gives a spot in each for you to name.</source>
      <translation>土地の種類を番号付きのグループとして分類し、名前を付けるための確認地点をグループごとに示します。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/label.py" />
      <source>Answered: {answered} of {count}. Cannot tell: {untold}.</source>
      <translation>回答済み: {answered} / {count}　判定不能: {untold}</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/label.py" />
      <source>Start from the image, or add spots to check or a layer from Validation points.</source>
      <translation>画像から始めるか、確認地点または「検証点の抽出」のレイヤを追加してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/label.py" />
      <source>Point {id}</source>
      <translation>地点 {id}</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/label.py" />
      <source>Skip</source>
      <translation>スキップ</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/label.py" />
      <source>Continue</source>
      <translation>続ける</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/menu.py" />
      <source>Inspect and label</source>
      <translation>画素の調査とラベル付け</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/recipes.py" />
      <source>Inputs of this map have been moved, filtered or selected differently since it was made: {inputs}. Put them back as they were, or run {algorithm} from the Toolbox.</source>
      <translation>この分類図の作成後に、次の入力が移動されたか、フィルタや選択が変わっています: {inputs}。元に戻すか、ツールボックスから「{algorithm}」を実行してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/recipes.py" />
      <source>The map cannot be made again. {reason}</source>
      <translation>分類図を作り直せません。{reason}</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/train.py" />
      <source>A new layer</source>
      <translation>新しいレイヤ</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/train.py" />
      <source>Type or choose a class</source>
      <translation>クラスを入力または選択</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/train.py" />
      <source>Raise it if a click takes several fields, and lower it if it takes part of one.</source>
      <translation>クリックで複数の圃場が選ばれるときは上げ、圃場の一部しか選ばれないときは下げます。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/train.py" />
      <source>Click fields on the map</source>
      <translation>地図上の圃場をクリック</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/train.py" />
      <source>Undo the last field</source>
      <translation>最後の圃場を取り消す</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/train.py" />
      <source>Map crops from these fields</source>
      <translation>これらの圃場で作物を分類</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/train.py" />
      <source>Class</source>
      <translation>クラス</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/train.py" />
      <source>The field has no class yet. Type one under Class, and choose the column that holds it.</source>
      <translation>圃場のクラスが決まっていません。「クラス」に入力し、それを格納する列を選んでください。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/train.py" />
      <source>Finding the field…</source>
      <translation>圃場を抽出しています…</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/train.py" />
      <source>Added a field of {name} to {layer}.</source>
      <translation>{name} の圃場を {layer} に追加しました。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/train.py" />
      <source>Its outline is faint: check that it holds one cover.</source>
      <translation>輪郭が不鮮明です。土地被覆が 1 種類だけか確認してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/train.py" />
      <source>This layer is temporary. Make it permanent, or the fields are lost when QGIS closes.</source>
      <translation>このレイヤは一時レイヤです。保存しないと、QGIS の終了時に圃場が失われます。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/training.py" />
      <source>The column {column} cannot hold {name}. Choose another column, or type a class that fits it.</source>
      <translation>列 {column} には {name} を格納できません。別の列を選ぶか、列に合うクラスを入力してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/training.py" />
      <source>That field is already in {layer}. To change its class, undo it or edit the layer.</source>
      <translation>その圃場はすでに {layer} にあります。クラスを変えるには、取り消すかレイヤを編集してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/panel/training.py" />
      <source>No class</source>
      <translation>クラスなし</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>Build time series</source>
      <translation>時系列の作成</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>NDVI,LSWI,cloud,gap filling,interpolate,MODIS,Sentinel-2,Landsat,phenology,radar,Sentinel-1</source>
      <translation>NDVI,LSWI,雲,欠測補完,補間,MODIS,Sentinel-2,Landsat,フェノロジー,レーダー,Sentinel-1</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>Turns dated images, or a folder of Landsat and Sentinel-2 downloads, into NDVI at regular steps. It removes the dips that cloud makes and keeps those of harvests and floods. A gap long enough to hide a crop stays nodata.</source>
      <translation>日付のある画像、または Landsat・Sentinel-2 のダウンロードを入れたフォルダから、等間隔の NDVI を作ります。雲による落ち込みは除き、収穫や湛水による落ち込みは残します。作付を見逃すほど長い欠測はデータなしのままにします。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>Layers that are named as radar give a series of VH in decibels. They may hold power or decibels, from any orbits, and nearby dates are averaged as power.</source>
      <translation>名前がレーダーを示すレイヤからは、デシベルの VH 時系列を作ります。値はパワーでもデシベルでもよく、軌道は問いません。近い日付はパワーとして平均します。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>Next, run Crop cycles, or Paddy detection if you have training fields.</source>
      <translation>次に「作付回数」を、トレーニング圃場がある場合は「水稲圃場の抽出」を実行してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>Its number in each layer. Left empty, it is found from the band names or wavelengths.</source>
      <translation>各レイヤでのバンド番号。空欄の場合はバンド名または波長から判断します。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>Dated layers (or a folder)</source>
      <translation>日付のあるレイヤ（またはフォルダ）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>NDVI, reflectance with red and NIR, or radar VH: one stack, or any number of dates and tiles.</source>
      <translation>NDVI、赤と近赤外を含む反射率、またはレーダーの VH です。1 つのスタックでも、任意の数の日付やタイルでも構いません。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>Folder</source>
      <translation>フォルダ</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>Of such rasters, or of downloads, packed or unpacked.</source>
      <translation>そのようなラスタ、またはダウンロードしたプロダクト（展開前でも可）を入れたフォルダ。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>Extent</source>
      <translation>範囲</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>Only this part is read. Left empty, it is the union of all the images.</source>
      <translation>この範囲だけを読み込みます。空欄の場合は全画像を合わせた範囲です。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>Step (days)</source>
      <translation>間隔（日）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>The time between the result's bands.</source>
      <translation>結果のバンドどうしの時間間隔。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>Longest gap to fill (days)</source>
      <translation>補間する欠測の最大日数</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>Longer gaps stay nodata. Filling more than 40 days can erase a harvest or a whole crop.</source>
      <translation>これより長い欠測はデータなしのままです。40 日を超えて補間すると、収穫や 1 作分が消えることがあります。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>Short-wave infrared band</source>
      <translation>短波長赤外バンド</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>A band for each step, named with its date.</source>
      <translation>時点ごとに 1 バンドで、バンド名は日付です。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>(NIR − SWIR) ÷ (NIR + SWIR), by which Crop cycles finds flooding. It needs a band near 1600 nm.</source>
      <translation>(NIR − SWIR) ÷ (NIR + SWIR)。「作付回数」はこれで湛水を検出します。1600 nm 付近のバンドが必要です。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>Series quality</source>
      <translation>時系列の品質</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>Each pixel's number of clear observations, and its longest gap in days.</source>
      <translation>各画素の晴天観測の回数と、最長の欠測日数。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>Steps</source>
      <translation>時点の数</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/buildtimeseries.py" />
      <source>Values that are not gaps (%)</source>
      <translation>欠測でない値（%）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Get imagery</source>
      <translation>衛星画像の取得</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>download,STAC,Sentinel-2,Landsat,Sentinel-1,radar,search,median,composite</source>
      <translation>ダウンロード,STAC,Sentinel-2,Landsat,Sentinel-1,レーダー,検索,中央値,コンポジット</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Fetches satellite images of a study area over the internet: one file for each date, of reflectance with clouds and shadows as nodata, or of radar backscatter. Only the area and the bands that you ask for are read. Sentinel-2 comes from Earth Search, and Landsat and Sentinel-1 from the Planetary Computer, which are sent the area and the dates.</source>
      <translation>対象地域の衛星画像をインターネットから取得します。日付ごとに 1 ファイルで、雲と影を nodata にした反射率、またはレーダーの後方散乱です。指定した範囲とバンドだけを読み込みます。Sentinel-2 は Earth Search から、Landsat と Sentinel-1 は Planetary Computer から取得し、これらのサービスには範囲と日付が送信されます。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>For a large area, list the scenes first to see their size. If a run stops, run it again with the same folder: finished scenes are kept, also on cancelling, and are not fetched again.</source>
      <translation>広い地域では、先にシーンを一覧してサイズを確認してください。途中で止まったら、同じフォルダで再実行してください。取得済みのシーンはキャンセルしても残り、再取得されません。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Next, run Map crops on the stack, or give the folder to Build time series.</source>
      <translation>次に、スタックに「作物の分類」を実行するか、フォルダを「時系列の作成」に渡してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Cancelled. Any scenes that were finished stay in their folder.</source>
      <translation>キャンセルしました。取得済みのシーンは、そのフォルダに残ります。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Study area</source>
      <translation>対象地域</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Draw it on the map, or take it from a layer.</source>
      <translation>地図上に描くか、レイヤから取得します。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Year first, such as 2024-04-01.</source>
      <translation>2024-04-01 のように年から書きます。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Last date</source>
      <translation>最後の日付</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>This day is included. Dates are in UTC.</source>
      <translation>この日を含みます。日付は UTC です。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Satellites</source>
      <translation>衛星</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Sentinel-2 has 10 m pixels, from 2017. Landsat has 30 m, from 1982. Radar sees through cloud.</source>
      <translation>Sentinel-2 は 10 m で 2017 年から、Landsat は 30 m で 1982 年からあります。レーダーは雲を透過します。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Sentinel-2 L2A</source>
      <translation>Sentinel-2 L2A</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Landsat Level 2</source>
      <translation>Landsat レベル 2</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Sentinel-1 RTC (radar)</source>
      <translation>Sentinel-1 RTC（レーダー）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Most cloud (%)</source>
      <translation>雲量の上限（%）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>A date is left out if cloud and shadow hide more of the study area. The rest does not count.</source>
      <translation>対象地域で雲と影がこれを超える日付は除外します。地域の外の雲は数えません。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Composite</source>
      <translation>コンポジット</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>A median fills one date's cloud gaps from the others. Its scenes go in the subfolder scenes.</source>
      <translation>中央値は、ある日付の雲による欠損を他の日付で埋めます。元のシーンはサブフォルダ scenes に入ります。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>None: every date</source>
      <translation>なし（すべての日付）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Monthly median</source>
      <translation>月ごとの中央値</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>One median</source>
      <translation>全期間の中央値</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Only list the scenes</source>
      <translation>シーンの一覧のみ</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Gives the dates and their size, and fetches nothing. Cloud over the study area is not yet known.</source>
      <translation>日付とサイズを示し、何も取得しません。対象地域の雲量はまだ分かりません。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Band names</source>
      <translation>バンド名</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Such as green,red,nir,swir1 or VH. Left empty, they are Sentinel-2's 10 m and 20 m bands, the six that all Landsats share, or VV and VH.</source>
      <translation>green,red,nir,swir1 や VH など。空欄なら、Sentinel-2 の 10 m と 20 m のバンド、全 Landsat に共通の 6 バンド、または VV と VH です。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Catalogue</source>
      <translation>カタログ</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>The address of another STAC API, whose files are GeoTIFFs that need no login.</source>
      <translation>別の STAC API のアドレス。ファイルはログイン不要の GeoTIFF である必要があります。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Collection</source>
      <translation>コレクション</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>The catalogue's name for these scenes, if it is not the usual one, such as sentinel-2-l2a.</source>
      <translation>カタログでのシーンの名前が sentinel-2-l2a など通常のものと異なる場合に指定します。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Imagery folder</source>
      <translation>画像フォルダ</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>A file for each date. Give it again to go on.</source>
      <translation>日付ごとに 1 ファイル。同じフォルダを指定すると続きから再開します。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Stack</source>
      <translation>スタック</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>The bands of each date in turn, the earliest first.</source>
      <translation>各日付のバンドを、古い日付から順に並べたもの。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Scenes</source>
      <translation>シーン</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Each date found, with its cloud, its size and what became of it.</source>
      <translation>見つかった各日付と、その雲量、サイズ、処理結果。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Number of dates fetched or listed</source>
      <translation>取得または一覧した日付の数</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Their size on disk (MB)</source>
      <translation>ディスク上のサイズ（MB）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Number of scenes that failed</source>
      <translation>失敗したシーンの数</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/getimagery.py" />
      <source>Stacked scenes</source>
      <translation>結合したシーン</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>Mask clouds</source>
      <translation>雲のマスク</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>cloud mask,shadow,quality,QA,SCL,Fmask,UDM2,MODIS,HLS</source>
      <translation>雲マスク,影,品質,QA,SCL,Fmask,UDM2,MODIS,HLS</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>Turns the clouds and shadows of an image into nodata, by the quality band or raster that came with it. In a stack of dates, each quality band masks its own date. It does not look for clouds itself.</source>
      <translation>画像に付属する品質バンドや品質ラスタを使って、雲と影をデータなしにします。複数の日付のスタックでは、各品質バンドがその日付だけをマスクします。雲の検出そのものは行いません。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>Use it for exports and stacks from elsewhere. Prepare scene already masks a downloaded product.</source>
      <translation>他のツールで書き出した画像やスタックに使います。ダウンロードしたプロダクトは「シーンの前処理」でマスクされます。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>Next, run Map crops on the image, or join several with Stack scenes.</source>
      <translation>次に、画像に「作物の分類」を実行するか、「シーンの結合」で複数の画像をまとめてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>SCL (Sentinel-2)</source>
      <translation>SCL（Sentinel-2）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>QA_PIXEL (Landsat Collection 2)</source>
      <translation>QA_PIXEL（Landsat Collection 2）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>Fmask (2 shadow, 4 cloud)</source>
      <translation>Fmask（2 が影、4 が雲）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>HLS (its Fmask of bits)</source>
      <translation>HLS（ビット形式の Fmask）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>MODIS (pixel reliability, or as named)</source>
      <translation>MODIS（ピクセル信頼度、または名前で判別）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>UDM2 (Planet)</source>
      <translation>UDM2（Planet）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>Listed values</source>
      <translation>値を指定</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>QA60 (Sentinel-2)</source>
      <translation>QA60（Sentinel-2）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>MODIS VI quality (MOD13)</source>
      <translation>MODIS VI 品質（MOD13）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>MODIS state flags (MOD09)</source>
      <translation>MODIS 状態フラグ（MOD09）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>A scene or a stack of dates, with its clouds.</source>
      <translation>雲を含むシーン、または複数の日付のスタック。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>Quality raster</source>
      <translation>品質ラスタ</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>Only if the quality band is in a file of its own. It may be on another grid.</source>
      <translation>品質バンドが別のファイルにある場合だけ指定します。グリッドが違っていてもかまいません。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>Quality band</source>
      <translation>品質バンド</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>Its number in the quality raster, or else in the image. Left empty, it is found by name. In a stack, it stands for the same place within every date.</source>
      <translation>品質ラスタ（指定がなければ画像）の中でのバンド番号。空欄の場合は名前から探します。スタックでは、各日付の同じ位置のバンドを表します。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>Coding</source>
      <translation>コード体系</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>What its values mean. Automatic goes by its name.</source>
      <translation>値の意味。「自動」では名前から判断します。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>Values to mask (needed with Listed values)</source>
      <translation>マスクする値（「値を指定」では必須）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>For the coding Listed values: such as 1, or 2,4,255.</source>
      <translation>コード体系が「値を指定」の場合に、1 や 2,4,255 のように指定します。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>Masked image</source>
      <translation>マスク後の画像</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>The image's bands, without its quality bands.</source>
      <translation>品質バンドを除いた、画像のバンド。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>Share masked as cloud or shadow (%)</source>
      <translation>雲または影としてマスクした割合（%）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/maskclouds.py" />
      <source>Clouds masked: {image}</source>
      <translation>雲マスク後: {image}</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/pansharpen.py" />
      <source>Pan-sharpen</source>
      <translation>パンシャープン</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/pansharpen.py" />
      <source>pansharpening,panchromatic,fusion,HSV,IHS,resolution,Landsat</source>
      <translation>パンシャープン,パンクロマチック,画像融合,HSV,IHS,解像度,Landsat</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/pansharpen.py" />
      <source>Gives an image the resolution of its panchromatic band. The HSV swap is for pictures: it keeps the ratios between bands, so it adds no detail to NDVI or to the change index. For analysis use detail injection, which sharpens any number of bands and keeps their values.</source>
      <translation>画像をパンクロマチックバンドの解像度にします。HSV 置換は表示用です。バンド間の比を保つため、NDVI や変化指数は細かくなりません。解析には、バンド数を問わず値を保ったまま高解像度化する細部注入を使ってください。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/pansharpen.py" />
      <source>Next, sharpen a second date in the same way, and run Vegetation change on the two.</source>
      <translation>次に、もう 1 時期も同じ方法で処理し、2 つの画像で「植生変化」を実行してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/pansharpen.py" />
      <source>The bands to sharpen, at their original resolution.</source>
      <translation>高解像度化するバンド。元の解像度のまま指定します。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/pansharpen.py" />
      <source>Pan band</source>
      <translation>パンクロバンド</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/pansharpen.py" />
      <source>The finer, panchromatic band of the same scene.</source>
      <translation>同じシーンの、より細かいパンクロマチックバンド。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/pansharpen.py" />
      <source>The HSV swap takes the brightness from the pan band. Detail injection takes only its fine detail.</source>
      <translation>HSV 置換は明度をパンクロバンドから取ります。細部注入は細かな模様だけを取ります。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/pansharpen.py" />
      <source>HSV swap (for pictures)</source>
      <translation>HSV 置換（表示用）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/pansharpen.py" />
      <source>Detail injection (for analysis)</source>
      <translation>細部注入（解析用）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/pansharpen.py" />
      <source>Left empty, all are used; for the HSV swap on more than three, those that the pan band spans.</source>
      <translation>空欄の場合はすべてを使います。4 バンド以上の画像の HSV 置換では、パンクロバンドの波長域にあるバンドを使います。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/pansharpen.py" />
      <source>Match the pan band to the image</source>
      <translation>パンクロバンドを画像に合わせる</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/pansharpen.py" />
      <source>For the HSV swap: keeps the image's brightness and contrast. Off is as published.</source>
      <translation>HSV 置換で、画像の明るさとコントラストを保ちます。オフが論文どおりです。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/pansharpen.py" />
      <source>Sharpened image</source>
      <translation>パンシャープン画像</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/pansharpen.py" />
      <source>On the pan band's grid, in the image's type and scale.</source>
      <translation>グリッドはパンクロバンドと同じで、データ型とスケールは画像と同じです。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/pansharpen.py" />
      <source>Correlation of the pan band's detail with the closest band's</source>
      <translation>パンクロバンドと最も近いバンドとの細部の相関</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/preparescene.py" />
      <source>Cloud buffer (metres)</source>
      <translation>雲のバッファ（メートル）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/preparescene.py" />
      <source>Also masks this much around each cloud and shadow. Try 60 to 300 if their edges remain.</source>
      <translation>雲と影の周囲もこの幅だけマスクします。縁が残る場合は 60 から 300 を試してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/preparescene.py" />
      <source>Prepare scene</source>
      <translation>シーンの前処理</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/preparescene.py" />
      <source>Landsat,Sentinel-2,MODIS,HLS,ASTER,HDF,import,reflectance,cloud mask,MTL,SAFE,download</source>
      <translation>Landsat,Sentinel-2,MODIS,HLS,ASTER,HDF,インポート,反射率,雲マスク,MTL,SAFE,ダウンロード</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/preparescene.py" />
      <source>Turns a downloaded product of Landsat 4–9, Sentinel-2, HLS, MODIS (MOD09 or MOD13) or ASTER (L1T) into one image of reflectance from 0 to 1, with clouds and their shadows as nodata. There is no need to unpack the download. Its bands carry names, wavelengths and the date, so the other algorithms find red and near infrared themselves.</source>
      <translation>ダウンロードした Landsat 4–9、Sentinel-2、HLS、MODIS（MOD09・MOD13）、ASTER（L1T）のプロダクトを、0 から 1 の反射率の画像 1 つに変換し、雲とその影をデータなしにします。展開は不要です。バンドには名前・波長・日付が付くので、他のアルゴリズムは赤と近赤外を自動で見つけます。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/preparescene.py" />
      <source>Prefer Level-2 products, which are corrected for the atmosphere. Level-1 gives top-of-atmosphere reflectance, and for Landsat 7 to 9 the pan band. A whole Sentinel-2 tile takes about 5 GB, so give an extent.</source>
      <translation>大気補正済みのレベル 2 プロダクトをお勧めします。レベル 1 では大気上端の反射率になり、Landsat 7 から 9 ではパンクロバンドも得られます。Sentinel-2 のタイル全体は約 5 GB になるため、範囲を指定してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/preparescene.py" />
      <source>Downloaded product</source>
      <translation>ダウンロードしたプロダクト</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/preparescene.py" />
      <source>The .tar, .zip or .hdf as downloaded, or its …_MTL.txt, MTD_MSIL1C.xml or MTD_MSIL2A.xml. For GeoTIFFs of HLS, MODIS or ASTER, any one band: the others are found beside it.</source>
      <translation>ダウンロードしたままの .tar、.zip、.hdf、またはその中の …_MTL.txt、MTD_MSIL1C.xml、MTD_MSIL2A.xml。HLS・MODIS・ASTER の GeoTIFF では、どれか 1 つのバンドを選ぶと、同じフォルダから残りを探します。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/preparescene.py" />
      <source>Mask clouds and shadows</source>
      <translation>雲と影をマスクする</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/preparescene.py" />
      <source>Uses the product's own quality layer, which misses some thin cloud and cloud edges.</source>
      <translation>プロダクト付属の品質レイヤを使います。薄い雲や雲の縁は一部残ります。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/preparescene.py" />
      <source>Only this part is read. Left empty, it is the whole scene.</source>
      <translation>この範囲だけを読み込みます。空欄の場合はシーン全体です。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/preparescene.py" />
      <source>Such as B3,B4,B8 or green,red,nir,swir1. Left empty, they are the reflective bands that show the ground, without pan, and MOD13's NDVI and EVI.</source>
      <translation>B3,B4,B8 や green,red,nir,swir1 のように指定します。空欄の場合は、パンクロマチックを除く地表を写す反射バンドと、MOD13 の NDVI・EVI です。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/preparescene.py" />
      <source>Resolution (metres)</source>
      <translation>解像度（メートル）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/preparescene.py" />
      <source>Left empty, it is that of the finest chosen band. Larger pixels hold the mean.</source>
      <translation>空欄の場合は、選んだバンドのうち最も細かい解像度です。それより大きい画素は平均値になります。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/preparescene.py" />
      <source>Reflectance</source>
      <translation>反射率</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/preparescene.py" />
      <source>One band for each chosen band of the product.</source>
      <translation>プロダクトから選んだバンドごとに 1 バンド。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/preparescene.py" />
      <source>For pan-sharpening. Only Level-1 products of Landsat 7 to 9 have one.</source>
      <translation>パンシャープン用。Landsat 7 から 9 のレベル 1 プロダクトにだけあります。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/preparescene.py" />
      <source>Pan band: {scene}</source>
      <translation>パンクロバンド: {scene}</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/sampledata.py" />
      <source>Sample data (simulated)</source>
      <translation>サンプルデータ（模擬）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/sampledata.py" />
      <source>example,demo,tutorial,simulation,test</source>
      <translation>例,デモ,チュートリアル,シミュレーション,テスト</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/sampledata.py" />
      <source>Makes a simulated farm landscape with known truth, for trying every algorithm. It shows no real place, and real images are harder. Its README.txt lists the files.</source>
      <translation>すべてのアルゴリズムを試せる、正解が既知の模擬農地を作ります。実在の場所ではなく、実際の画像はこれより難しいものです。ファイルの一覧は README.txt にあります。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/sampledata.py" />
      <source>Next, run Map crops on season.tif with training.gpkg and the class column crop.</source>
      <translation>次に、season.tif、training.gpkg、クラスの列 crop で「作物の分類」を実行してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/sampledata.py" />
      <source>Random seed</source>
      <translation>乱数シード</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/sampledata.py" />
      <source>The same seed gives the same result.</source>
      <translation>同じシードからは同じ結果が得られます。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/sampledata.py" />
      <source>Size (pixels)</source>
      <translation>サイズ（画素）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/sampledata.py" />
      <source>The length of each side.</source>
      <translation>一辺の長さ。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/sampledata.py" />
      <source>Sample folder</source>
      <translation>サンプルのフォルダ</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/sampledata.py" />
      <source>A new or empty folder, or that of an earlier sample.</source>
      <translation>新規または空のフォルダ、あるいは以前のサンプルのフォルダ。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/seasoncomposite.py" />
      <source>Season composite</source>
      <translation>多時期カラー合成</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/seasoncomposite.py" />
      <source>RGB,multitemporal,false colour,two seasons,chromaticity,merge,8-bit</source>
      <translation>RGB,多時期,フォールスカラー,2 時期,色度,結合,8 ビット</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/seasoncomposite.py" />
      <source>Shows three bands from different dates as one 8-bit colour image, in which covers that change differently through the year get different colours. The images may differ in grid and CRS: the result covers their overlap, on the finest grid. Bands that are not 8-bit are stretched.</source>
      <translation>時期の異なる 3 つのバンドを 1 枚の 8 ビットカラー画像にします。季節変化の異なる土地被覆は、異なる色になります。画像のグリッドや CRS は違っていてもよく、結果は重なる範囲を最も細かいグリッドで表します。8 ビットでないバンドはストレッチします。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/seasoncomposite.py" />
      <source>Next, classify it with the features set to chromaticity, and refine the training data.</source>
      <translation>次に、特徴量を色度にし、トレーニングデータを洗練して分類してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/seasoncomposite.py" />
      <source>Any date. One image can serve for several colours.</source>
      <translation>時期は問いません。1 つの画像を複数の色に使えます。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/seasoncomposite.py" />
      <source>Image for red</source>
      <translation>赤に使う画像</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/seasoncomposite.py" />
      <source>Band for red</source>
      <translation>赤に使うバンド</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/seasoncomposite.py" />
      <source>The paper uses summer's SWIR 2 (TM band 7).</source>
      <translation>論文では夏の短波長赤外 2（TM バンド 7）です。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/seasoncomposite.py" />
      <source>Image for green</source>
      <translation>緑に使う画像</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/seasoncomposite.py" />
      <source>Band for green</source>
      <translation>緑に使うバンド</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/seasoncomposite.py" />
      <source>The paper uses autumn's SWIR 1 (TM band 5).</source>
      <translation>論文では秋の短波長赤外 1（TM バンド 5）です。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/seasoncomposite.py" />
      <source>Image for blue</source>
      <translation>青に使う画像</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/seasoncomposite.py" />
      <source>Band for blue</source>
      <translation>青に使うバンド</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/seasoncomposite.py" />
      <source>The paper uses autumn's red (TM band 3).</source>
      <translation>論文では秋の赤（TM バンド 3）です。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/seasoncomposite.py" />
      <source>An 8-bit RGB image.</source>
      <translation>8 ビットの RGB 画像。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>Spectral indices</source>
      <translation>分光指数</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>NDVI,NDCI,GNDVI,NDWI,NDSI,LSWI,EVI,vegetation index</source>
      <translation>NDVI,NDCI,GNDVI,NDWI,NDSI,LSWI,EVI,植生指数</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>Calculates indices from −1 to 1 for a scene, or for each date of a stack. SWIR is the 1.6 µm band.</source>
      <translation>1 つのシーン、またはスタックの各日付について、−1 から 1 の指数を計算します。SWIR は 1.6 µm のバンドです。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>NDVI = (NIR − red) ÷ (NIR + red): green vegetation.</source>
      <translation>NDVI = (NIR − 赤) ÷ (NIR + 赤): 緑の植生。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>NDCI = (NIR − green) ÷ (NIR + green): the crop index, the same as GNDVI, and not the chlorophyll index of that name.</source>
      <translation>NDCI = (NIR − 緑) ÷ (NIR + 緑): 作物指数。GNDVI と同じもので、同名のクロロフィル指数とは別です。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>NDWI = (green − NIR) ÷ (green + NIR): open water.</source>
      <translation>NDWI = (緑 − NIR) ÷ (緑 + NIR): 開放水面。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>NDSI = (SWIR − NIR) ÷ (SWIR + NIR): the soil index, and not the snow index of that name.</source>
      <translation>NDSI = (SWIR − NIR) ÷ (SWIR + NIR): 土壌指数。同名の積雪指数とは別です。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>LSWI = (NIR − SWIR) ÷ (NIR + SWIR): water in leaves and soil, and flooded fields.</source>
      <translation>LSWI = (NIR − SWIR) ÷ (NIR + SWIR): 葉や土壌の水分と、湛水した圃場。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>EVI = 2.5 × (NIR − red) ÷ (NIR + 6 × red − 7.5 × blue + 1): dense vegetation. It needs reflectance from 0 to 1, as Prepare scene writes it.</source>
      <translation>EVI = 2.5 × (NIR − 赤) ÷ (NIR + 6 × 赤 − 7.5 × 青 + 1): 密な植生。「シーンの前処理」が出力するような、0 から 1 の反射率が必要です。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>Next, show three dates of an index with Season composite, or classify them.</source>
      <translation>次に、3 時期の指数を「多時期カラー合成」で表示するか、分類してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>NDVI (vegetation)</source>
      <translation>NDVI（植生）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>NDCI (crops)</source>
      <translation>NDCI（作物）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>NDWI (open water)</source>
      <translation>NDWI（開放水面）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>NDSI (soil)</source>
      <translation>NDSI（土壌）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>LSWI (leaf and soil water)</source>
      <translation>LSWI（葉と土壌の水分）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>EVI (dense vegetation)</source>
      <translation>EVI（密な植生）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>A scene or a stack of dates, best as reflectance.</source>
      <translation>1 つのシーン、または複数日付のスタック。反射率が最適です。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>Indices</source>
      <translation>指数</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>Each becomes a band, for each date.</source>
      <translation>日付ごとに、それぞれが 1 バンドになります。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>Blue band</source>
      <translation>青バンド</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>Short-wave infrared band (1.6 µm)</source>
      <translation>短波長赤外バンド（1.6 µm）</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>Scale to reflectance</source>
      <translation>反射率へのスケール</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>For an image that declares none: 0.0001 if it holds reflectance × 10000.</source>
      <translation>スケールの記載がない画像用。反射率 × 10000 の場合は 0.0001 です。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>Offset to reflectance</source>
      <translation>反射率へのオフセット</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>Added after the scale, in place of any that is declared or found: −0.1 for Sentinel-2's.</source>
      <translation>スケールの後に加えます。宣言された、または検出されたオフセットの代わりに使われます。Sentinel-2 では −0.1 です。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/spectralindices.py" />
      <source>The chosen indices of each date in turn.</source>
      <translation>選んだ指数を日付順に並べたもの。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/stackscenes.py" />
      <source>Stack scenes</source>
      <translation>シーンの結合</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/stackscenes.py" />
      <source>mosaic,merge,layer stack,band set,tiles,multi-temporal</source>
      <translation>モザイク,結合,レイヤスタック,バンドセット,タイル,多時期</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/stackscenes.py" />
      <source>Joins the tiles of each date, also across UTM zones, and stacks the dates in order. Band names, wavelengths and dates are kept. The single band files of a scene become the bands of one image.</source>
      <translation>同じ日付のタイルを（UTM ゾーンをまたぐ場合も）接合し、日付順に重ねます。バンド名・波長・日付は保たれます。バンドごとに分かれたファイルは、1 つの画像のバンドになります。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/stackscenes.py" />
      <source>The result covers all the layers, on the grid of the finest. Where layers of one date overlap, the first with a value wins, so one tile fills another's cloud gaps. A date that lies off the others is moved onto them.</source>
      <translation>結果はすべてのレイヤを覆い、最も細かいレイヤのグリッドに合わせます。同じ日付のレイヤが重なる場所では値のある最初のものを使うので、あるタイルの雲の欠けを別のタイルが埋めます。ほかからずれている時期は移動して重ねます。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/stackscenes.py" />
      <source>Next, run Map crops on the stack, or Spectral indices for each of its dates.</source>
      <translation>次に、スタックに「作物の分類」を、または日付ごとに「分光指数」を実行してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/stackscenes.py" />
      <source>Scenes or band files</source>
      <translation>シーンまたはバンドファイル</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/stackscenes.py" />
      <source>Layers, or HDF files of MODIS or ASTER. Dates come from the bands, or else from the file names. Put the layers that you trust most first.</source>
      <translation>レイヤ、または MODIS・ASTER の HDF ファイル。日付はバンドから、なければファイル名から読み取ります。最も信頼できるレイヤを先頭にしてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/stackscenes.py" />
      <source>Only this part is read. Left empty, it covers all the layers.</source>
      <translation>この範囲だけを読み込みます。空欄の場合は全レイヤを含む範囲です。</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/stackscenes.py" />
      <source>Number of bands</source>
      <translation>バンド数</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare/stackscenes.py" />
      <source>Number of dates</source>
      <translation>日付の数</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/cropcover.py" />
      <source>Crop cover from mixed pixels (Awadu)</source>
      <translation>ミクセルから作物の被覆率（Awadu）</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/cropcover.py" />
      <source>workflow,model,endmember,unmixing,fractional cover</source>
      <translation>ワークフロー,モデル,エンドメンバー,ミクセル分解,被覆率</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/cropcover.py" />
      <source>Measures how much of each pixel a crop covers, where no pixel need be pure. It runs Estimate endmembers on the fields in the mask, which should be one crop on one soil, and then Unmix.</source>
      <translation>純粋な画素がなくても、各画素に占める作物の割合を求めます。マスク内の圃場（1 種類の土壌に 1 種類の作物）で「エンドメンバー推定」を行い、続いて「ミクセル分解」を実行します。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/cropcover.py" />
      <source>Give the cover of the greenest sample or the NDVI of full cover if you can. Next, read the report: outside the mask, the fractions mean little where the residual is high.</source>
      <translation>できれば、最も緑の濃いサンプルの被覆率か、完全被覆の NDVI を指定してください。次に、レポートを確認してください。マスクの外で残差が大きい場所の被覆率には、あまり意味がありません。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/cropcover.py" />
      <source>Fields of the crop</source>
      <translation>対象作物の圃場</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/cropcover.py" />
      <source>Left empty, the whole image must be crop and soil.</source>
      <translation>空欄の場合は、画像全体が作物と土壌だけである必要があります。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/cropmap.py" />
      <source>One crop by reliability (Wakita)</source>
      <translation>信頼度による 1 作物の分布図（Wakita）</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/cropmap.py" />
      <source>workflow,model,single crop,reliability,hectares</source>
      <translation>ワークフロー,モデル,単一作物,信頼度,ヘクタール</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/cropmap.py" />
      <source>Maps a crop from a few of its fields, and counts its hectares. It runs Reliability classification and then Class areas.</source>
      <translation>いくつかの圃場からその作物を抽出し、面積（ha）を集計します。「信頼度による分類」に続いて「クラス別面積」を実行します。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/cropmap.py" />
      <source>Next, read in the report how much of the crop is kept, and check the map with Validation points.</source>
      <translation>次に、レポートで作物の保持率を確認し、「検証点の抽出」で分類図を検証してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/lossandcover.py" />
      <source>Regions of loss and their cover</source>
      <translation>減少領域とその被覆率</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/lossandcover.py" />
      <source>deforestation,clearing,unmixing,history,model</source>
      <translation>森林減少,伐採,ミクセル分解,履歴,モデル</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/lossandcover.py" />
      <source>For models: runs Vegetation change, unmixes the regions of loss on every date, and reports on both.</source>
      <translation>モデル用です。「植生変化」を実行し、減少領域を日付ごとにミクセル分解して、両方をレポートにまとめます。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/lossandcover.py" />
      <source>Fields of pure cover (or an endmember table)</source>
      <translation>純粋な被覆の圃場（またはエンドメンバー表）</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/lossandcover.py" />
      <source>Such as dense vegetation and bare soil, unchanged on all dates. Or give an endmember table, under Advanced.</source>
      <translation>密な植生や裸地など、どの日付でも変化のない場所です。代わりに詳細パラメータのエンドメンバー表も指定できます。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/lossandcover.py" />
      <source>Further dates</source>
      <translation>その他の日付</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/lossandcover.py" />
      <source>Images or stacks from before, between or after the two, on which each region is measured too.</source>
      <translation>2 時期の前、間、後の画像またはスタックです。これらでも各領域を測定します。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/lossandcover.py" />
      <source>The earlier image's bands to use. Each other date gives those that measure the same. Left empty, all are used; with an endmember table, all that every date has.</source>
      <translation>使用する、前の時期の画像のバンドです。他の日付では、同じものを測るバンドを使います。空欄ならすべてを使い、エンドメンバー表がある場合は全日付に共通するバンドを使います。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/lossandcover.py" />
      <source>Regions of loss</source>
      <translation>減少した領域</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/lossandcover.py" />
      <source>Each with its hectares, and each cover's per cent in columns that begin before_ and after_.</source>
      <translation>各領域の面積（ha）と、before_ および after_ で始まる列に各被覆の百分率が入ります。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/lossandcover.py" />
      <source>Cover by date</source>
      <translation>日付別の被覆率</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/lossandcover.py" />
      <source>A row for each region and date: each cover's per cent, and the share that no mixture fits.</source>
      <translation>領域と日付ごとに 1 行で、各被覆の百分率と、どの混合にも当てはまらない割合を示します。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/lossandcover.py" />
      <source>The hectares lost, each large region's cover over time, the map and the threshold.</source>
      <translation>減少した面積、大きい領域ごとの被覆率の推移、地図、しきい値です。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/paddycropping.py" />
      <source>Dated images to paddy cropping (Hatanaka)</source>
      <translation>多時期画像から水稲の作付体系（Hatanaka）</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/paddycropping.py" />
      <source>workflow,model,rice,time series,wavelet,double cropping</source>
      <translation>ワークフロー,モデル,水稲,時系列,ウェーブレット,二期作</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/paddycropping.py" />
      <source>Maps single, double and triple cropping from a year of cloudy images and some labelled fields, with hectares. It runs Build time series and then Paddy detection.</source>
      <translation>雲を含む 1 年分の画像とラベル付きの圃場から、一期作・二期作・三期作の分布と面積を求めます。「時系列の作成」に続いて「水稲圃場の抽出」を実行します。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/paddycropping.py" />
      <source>With no labelled fields, run Build time series and Crop cycles instead. Next, read the report.</source>
      <translation>ラベル付きの圃場がない場合は、代わりに「時系列の作成」と「作付回数」を実行してください。次に、レポートを確認してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/seasonoccupancy.py" />
      <source>Two seasons to occupancy (Tanaka)</source>
      <translation>2 時期の画像から占有率（Tanaka）</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/seasonoccupancy.py" />
      <source>workflow,model,chromaticity,two seasons,occupancy,land cover</source>
      <translation>ワークフロー,モデル,色度,2 時期,占有率,土地被覆</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/seasonoccupancy.py" />
      <source>Maps every cover from three bands of two seasons, and gives each one's share of the land. It runs Season composite, Maximum likelihood on chromaticity with refined training, and Class areas.</source>
      <translation>2 時期の 3 バンドからすべての土地被覆を分類し、それぞれの占有率を求めます。「多時期カラー合成」、洗練したトレーニングデータと色度による「最尤法分類」、「クラス別面積」を実行します。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/seasonoccupancy.py" />
      <source>Next, compare the map with a ground survey in Class areas, or check it with Validation points.</source>
      <translation>次に、「クラス別面積」で現地調査と比べるか、「検証点の抽出」で検証してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/sharpenifpan.py" />
      <source>Pan-sharpen if there is a pan band</source>
      <translation>パンクロバンドがあればパンシャープン</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/sharpenifpan.py" />
      <source>pansharpening,optional,model</source>
      <translation>パンシャープン,任意,モデル</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/sharpenifpan.py" />
      <source>For models: OUTPUT is the image sharpened by detail injection, or with no pan band, the image itself.</source>
      <translation>モデル用。OUTPUT は細部注入で高解像度化した画像で、パンクロバンドがなければ元の画像です。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/sharpenifpan.py" />
      <source>The image is dated {first} and its pan band {second}, whose detail would pass for change. Give each image the pan band of its own scene, or none.</source>
      <translation>画像の日付は {first}、パンクロマチックバンドは {second} で、その細部が変化と見なされてしまいます。各画像に同じシーンのパンクロマチックバンドを指定するか、指定しないでください。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/studyareacropmap.py" />
      <source>Study area to crop map</source>
      <translation>対象地域から作物マップ</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/studyareacropmap.py" />
      <source>workflow,model,download,Sentinel-2,crop map,hectares</source>
      <translation>ワークフロー,モデル,ダウンロード,Sentinel-2,作物マップ,ヘクタール</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/studyareacropmap.py" />
      <source>Fetches the satellite images of a study area over the internet, maps its crops from your training fields, and counts their hectares. It runs Get imagery and then Map crops.</source>
      <translation>対象地域の衛星画像をインターネットから取得し、トレーニング圃場から作物を分類して、面積を集計します。「衛星画像の取得」に続いて「作物の分類」を実行します。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/studyareacropmap.py" />
      <source>Choose the dates of one growing season, the one that the fields' labels describe. Name the imagery folder, so that a second run with better fields fetches nothing again.</source>
      <translation>圃場のラベルが示す 1 作期の日付を選んでください。画像フォルダを指定しておくと、圃場を改善して再実行するときに再取得せずに済みます。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/studyareacropmap.py" />
      <source>Next, read in the report how far the map can be trusted, and check it with Validation points.</source>
      <translation>次に、マップをどこまで信頼できるかをレポートで読み、「検証点の抽出」で確認してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/vegetationloss.py" />
      <source>Vegetation loss and cover (Baba)</source>
      <translation>植生の減少と被覆率（Baba）</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/vegetationloss.py" />
      <source>workflow,model,deforestation,clearing,two dates,pansharpening</source>
      <translation>ワークフロー,モデル,森林減少,伐採,2 時期,パンシャープン</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/vegetationloss.py" />
      <source>Outlines where vegetation was lost between two dates, and measures each region's cover on those and any further dates. It sharpens each of the two that has a pan band, and runs Vegetation change and Unmix.</source>
      <translation>2 時期の間に植生が減少した場所を抽出し、その 2 時期とその他の日付について各領域の被覆率を測ります。2 時期のうちパンクロバンドのあるものをパンシャープンし、「植生変化」と「ミクセル分解」を実行します。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/vegetationloss.py" />
      <source>Next, check the threshold in the report, and look at the largest regions on both images.</source>
      <translation>次に、レポートでしきい値を確認し、大きい領域を両方の画像で見てください。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/vegetationloss.py" />
      <source>Pan band of the earlier image</source>
      <translation>前の時期のパンクロバンド</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/vegetationloss.py" />
      <source>Pan band of the later image</source>
      <translation>後の時期のパンクロバンド</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/workflow.py" />
      <source>To adapt it, open algorithms/models/{name}.model3 from the plugin's folder in the modeler.</source>
      <translation>変更するには、プラグインのフォルダにある algorithms/models/{name}.model3 をモデルデザイナーで開いてください。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/workflow.py" />
      <source>The workflow {path} is missing or damaged. Install Hatake again.</source>
      <translation>ワークフロー {path} が見つからないか、壊れています。Hatake をインストールし直してください。</translation>
    </message>
    <message>
      <location filename="../algorithms/workflows/workflow.py" />
      <source>A step of the workflow failed. {reason}</source>
      <translation>ワークフローの途中で失敗しました。{reason}</translation>
    </message>
    <message>
      <location filename="../core/assessment/answers.py" />
      <source>? (cannot tell)</source>
      <translation>?（判定不能）</translation>
    </message>
    <message>
      <location filename="../core/assessment/answers.py" />
      <source>To check, or another class</source>
      <translation>未確認、または別のクラス</translation>
    </message>
    <message>
      <location filename="../core/assessment/assessing.py" />
      <source>No reference feature with a class lies on a valid pixel of the map. Check the class column, and that the features are not all on nodata.</source>
      <translation>クラスを持つ参照地物が、分類図の有効な画素の上に 1 つもありません。クラスの列と、地物がすべてデータなしの上にないかを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/assessment/assessing.py" />
      <source>The probabilities were not used. To use them, give a random sample of all of the map or its zones.</source>
      <translation>確率は使いませんでした。使うには、地図全体またはゾーン全体の無作為標本を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/assessment/assessing.py" />
      <source>These zones hold no point with an answer: {zones}. Their hectares are the map's, corrected as in the other zones, and have no interval. Add points with Validation points, giving it the zones.</source>
      <translation>次のゾーンには回答のある点がありません: {zones}。面積は地図の値を他のゾーンと同じように補正したもので、区間はありません。「検証点の抽出」にゾーンを指定して点を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/assessment/assessing.py" />
      <source>These zones have too few points for an interval, which takes {fewest}: {zones}. Their hectares are only a rough guide. Add points with Validation points, giving it the zones.</source>
      <translation>次のゾーンは点が少なく、区間を求められません ({fewest} 点必要です): {zones}。面積は目安にすぎません。「検証点の抽出」にゾーンを指定して点を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/assessment/assessing.py" />
      <source>The pixels of the reference are not a random sample, so the rates describe those pixels only, and the adjusted areas may be biased and have no interval. For figures to defend, use Validation points.</source>
      <translation>参照データの画素は無作為標本ではないため、各率はその画素だけを表し、補正面積には偏りがあり得て、区間もありません。根拠のある数値を得るには「検証点の抽出」を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/assessment/assessing.py" />
      <source>These strata have no reference sample: {strata}. They are {share:.3g} % of the map, which every estimate leaves out, and their own accuracy and area are undefined. Add samples in them.</source>
      <translation>次の層には参照標本がありません: {strata}。分類図の {share:.3g} % に当たるこの部分はすべての推定から除かれ、その精度と面積は求められません。これらの層に標本を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/assessment/assessing.py" />
      <source>These strata have a single point, so the intervals assume the worst of them: {strata}. Add points in them.</source>
      <translation>次の層は点が 1 つだけなので、信頼区間は最悪の場合を仮定しています: {strata}。これらの層に点を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/assessment/assessing.py" />
      <source>The reference never finds these classes, so their producer's accuracy and their success and failure rates are undefined: {classes}. Check their spelling, or add samples.</source>
      <translation>次のクラスは参照データに現れないため、作成者精度・成功率・失敗率を求められません: {classes}。表記を確認するか、標本を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/assessment/assessing.py" />
      <source>The map agrees with the reference hardly better than chance. Check in the matching that the same codes mean the same classes in both.</source>
      <translation>分類図と参照データの一致は、偶然とほとんど変わりません。対応関係を見て、同じコードが両方で同じクラスを指しているか確認してください。</translation>
    </message>
    <message>
      <location filename="../core/assessment/map_classes.py" />
      <source>Classes of {source} → classes of the map: {pairs}.</source>
      <translation>{source} のクラス → 分類図のクラス: {pairs}。</translation>
    </message>
    <message>
      <location filename="../core/assessment/map_classes.py" />
      <source>No class of {source} ({labels}) is a class of the map ({classes}). Choose the column that holds the map's codes or names.</source>
      <translation>{source} のクラス（{labels}）は、どれも分類図のクラス（{classes}）にありません。分類図のコードまたは名前が入った列を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/assessment/strata.py" />
      <source>The points carry no stratum and weight, so they are taken to be a random sample within each map class. If they were chosen otherwise, the figures are biased: draw them with Validation points.</source>
      <translation>点に層と重みがないため、分類図の各クラス内での無作為標本とみなします。別の方法で選んだ点なら数値は偏ります。「検証点の抽出」で作ってください。</translation>
    </message>
    <message>
      <location filename="../core/assessment/strata.py" />
      <source>Points with no stratum or weight were left out: {count}. Points added by hand are not part of the random sample; draw a larger one instead.</source>
      <translation>層または重みのない点を除きました: {count} 点。手で追加した点は無作為標本に含まれません。代わりに、より多くの点を抽出してください。</translation>
    </message>
    <message>
      <location filename="../core/assessment/strata.py" />
      <source>The points' own strata and weights are used: {names}.</source>
      <translation>点に付いている層と重みを使います: {names}。</translation>
    </message>
    <message>
      <location filename="../core/assessment/strata.py" />
      <source>The points' strata cover only {share:.0f} % of the map, and the estimates are for that part. Use all the points, or draw new ones on this map.</source>
      <translation>点の層は分類図の {share:.0f} % しか覆っておらず、推定はその部分についてのものです。すべての点を使うか、この分類図で抽出し直してください。</translation>
    </message>
    <message>
      <location filename="../core/base/documents.py" />
      <source>{source} is not complete JSON ({reason}). It may have been cut short: copy or make it again.</source>
      <translation>{source} は完全な JSON ではありません（{reason}）。途中で切れている可能性があります。コピーし直すか、作り直してください。</translation>
    </message>
    <message>
      <location filename="../core/base/documents.py" />
      <source>{source} is not a model for this algorithm. Choose one that it saved, or for maximum likelihood and reliability, signatures from Training statistics.</source>
      <translation>{source} はこのアルゴリズム用のモデルではありません。このアルゴリズムで保存したモデルか、最尤法と信頼度による分類では「圃場データの統計」のシグネチャを選んでください。</translation>
    </message>
    <message>
      <location filename="../core/base/documents.py" />
      <source>{source} has format version {version}, newer than this release reads ({newest}). Update Hatake.</source>
      <translation>{source} の形式バージョンは {version} で、このリリースが読める {newest} より新しいものです。Hatake を更新してください。</translation>
    </message>
    <message>
      <location filename="../core/base/documents.py" />
      <source>{source} is damaged. Make it again from the training data.</source>
      <translation>{source} は壊れています。トレーニングデータから作り直してください。</translation>
    </message>
    <message>
      <location filename="../core/base/packages.py" />
      <source>This needs the Python package {package}, which could not be loaded ({reason}). Install it and restart QGIS. Windows, in the OSGeo4W Shell: python -m pip install {package}. macOS, in Terminal, with the python3 inside QGIS.app: python3 -m pip install {package}. Linux: sudo apt install python3-{module}, or your distribution's equivalent.</source>
      <translation>この処理には Python パッケージ {package} が必要ですが、読み込めませんでした（{reason}）。インストールして QGIS を再起動してください。Windows では OSGeo4W Shell で python -m pip install {package}、macOS ではターミナルから QGIS.app 内の python3 で python3 -m pip install {package}、Linux では sudo apt install python3-{module}（またはディストリビューションの同等のコマンド）を実行します。</translation>
    </message>
    <message>
      <location filename="../core/base/packages.py" />
      <source>The Python package {package} is installed, but could not be loaded ({reason}). It may be built for another version of numpy. With the Python of QGIS, run: python -m pip install --force-reinstall --no-deps {package}. Then restart QGIS.</source>
      <translation>Python パッケージ {package} はインストールされていますが、読み込めませんでした（{reason}）。別のバージョンの numpy 向けにビルドされている可能性があります。QGIS の Python で python -m pip install --force-reinstall --no-deps {package} を実行し、QGIS を再起動してください。</translation>
    </message>
    <message>
      <location filename="../core/base/text.py" />
      <source>The text of {source} is in another encoding than UTF-8. Save it again as UTF-8: in Excel, choose CSV UTF-8.</source>
      <translation>{source} の文字コードが UTF-8 ではありません。UTF-8 で保存し直してください（Excel では「CSV UTF-8」を選びます）。</translation>
    </message>
    <message>
      <location filename="../core/base/text.py" />
      <source>Names in {source} cannot be read ({example}), because its text is not in the encoding that it states. Choose the encoding under Layer Properties, Source, or put its name in a .cpg file beside a shapefile.</source>
      <translation>{source} の名前を読めません（{example}）。宣言された文字コードと実際の文字コードが違います。「レイヤプロパティ」の「ソース」で文字コードを選ぶか、シェープファイルの横の .cpg ファイルに文字コード名を書いてください。</translation>
    </message>
    <message>
      <location filename="../core/classification/blend/model.py" />
      <source>straight boundaries between the classes (linear discriminant)</source>
      <translation>クラス間の直線的な境界（線形判別）</translation>
    </message>
    <message>
      <location filename="../core/classification/blend/model.py" />
      <source>curved boundaries from each class's own spread (quadratic discriminant)</source>
      <translation>クラスごとのばらつきによる曲線的な境界（二次判別）</translation>
    </message>
    <message>
      <location filename="../core/classification/blend/model.py" />
      <source>a small neural network</source>
      <translation>小さなニューラルネットワーク</translation>
    </message>
    <message>
      <location filename="../core/classification/blend/model.py" />
      <source>likeness to typical training pixels (Gaussian kernel)</source>
      <translation>代表的なトレーニング画素との類似度（ガウスカーネル）</translation>
    </message>
    <message>
      <location filename="../core/classification/blend/model.py" />
      <source>thresholds on pairs of bands (random boxes)</source>
      <translation>2 バンドの組に対するしきい値（ランダムボックス）</translation>
    </message>
    <message>
      <location filename="../core/classification/blend/model.py" />
      <source>{share:.0f} % {model}</source>
      <translation>{model} {share:.0f} %</translation>
    </message>
    <message>
      <location filename="../core/classification/blend/model.py" />
      <source>Several models were tried on left-out fields, and this blend was chosen: {parts}.</source>
      <translation>学習から除いた圃場で複数のモデルを試し、次の組み合わせを選びました: {parts}。</translation>
    </message>
    <message>
      <location filename="../core/classification/forest.py" />
      <source>The model is a random forest.</source>
      <translation>モデルはランダムフォレストです。</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/decisions.py" />
      <source>Maximum likelihood would give every pixel to the only class, {name}. Add fields of the other covers, or use Map one crop or Reliability classification, which map one class alone.</source>
      <translation>クラスが {name} だけなので、最尤法ではすべての画素がこのクラスになります。他の土地被覆の圃場を追加するか、1 クラスだけを抽出できる「1作物の抽出」か「信頼度による分類」を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/decisions.py" />
      <source>{name}: on left-out fields the map finds {success:.1f} % of it, and {right:.1f} % of what it calls {name} really is {name}.</source>
      <translation>{name}: 学習から除いた圃場では {success:.1f} % が抽出され、{name} と分類されたもののうち {right:.1f} % が実際に {name} です。</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/decisions.py" />
      <source>These classes are mapped poorly on left-out fields: {classes}. Add fields or another date; Training statistics shows what they are confused with.</source>
      <translation>次のクラスは、学習から除いた圃場での分類精度が低くなっています: {classes}。圃場または別の時期の画像を追加してください。混同しやすいクラスは「圃場データの統計」で確認できます。</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/decisions.py" />
      <source>These classes have one training field, so how well they are found cannot be measured: {classes}. Draw at least three fields for each.</source>
      <translation>次のクラスはトレーニング圃場が 1 つしかなく、抽出精度を測定できません: {classes}。各クラスに 3 つ以上の圃場を用意してください。</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/decisions.py" />
      <source>The calibrated rule needs {count} fields in a class, so these use the chi-square rule: {classes}. Draw more fields for them.</source>
      <translation>較正規則には 1 クラスにつき {count} つの圃場が必要なため、次のクラスにはカイ二乗規則を使います: {classes}。圃場を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/decisions.py" />
      <source>The published rule depends on the image's units, and here makes these regions much smaller or larger than the chi-square rule does (limit on d², as a ratio): {classes}. Use the chi-square or the calibrated rule.</source>
      <translation>論文どおりの規則は画像の単位に依存し、この画像では次のクラスの領域がカイ二乗規則より大幅に狭いか広くなります（d² の上限の比）: {classes}。カイ二乗規則または較正規則を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/decisions.py" />
      <source>an unknown share</source>
      <translation>不明</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/decisions.py" />
      <source>{share:.1f} %</source>
      <translation>{share:.1f} %</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/decisions.py" />
      <source>{name}: on left-out fields it keeps {kept} of its own pixels, and wrongly accepts {accepted} of other classes'.</source>
      <translation>{name}: 学習から除いた圃場で、自クラスの画素の保持率は {kept}、他クラスの画素の誤受理率は {accepted} です。</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/decisions.py" />
      <source>With no fields of other covers, wrong acceptance cannot be measured. Add a few under another name, and name your crop under Classes to map.</source>
      <translation>他の土地被覆の圃場がないため、誤受理率を測定できません。別のクラス名でいくつか追加し、「抽出するクラス」に対象の作物を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/decisions.py" />
      <source>These classes keep little of a left-out field, so their area will be too small: {classes}. Add fields, or raise the reliability.</source>
      <translation>次のクラスは学習から除いた圃場の保持率が低く、面積が過小になります: {classes}。圃場を追加するか、信頼度を上げてください。</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/decisions.py" />
      <source>These classes accept much of other classes, so their area may be too large: {classes}. Lower the reliability, or add another date.</source>
      <translation>次のクラスは他クラスの誤受理が多く、面積が過大になるおそれがあります: {classes}。信頼度を下げるか、別の時期の画像を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/training.py" />
      <source>Too few training pixels for {features} features, which need {needed}: {classes}. Their covariance was regularised with that of all classes. Add fields, or choose fewer bands.</source>
      <translation>{features} 個の特徴量には {needed} 画素が必要ですが、次のクラスはトレーニング画素が足りません: {classes}。分散共分散行列を全クラスのもので正則化しました。圃場を追加するか、バンドを減らしてください。</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/training.py" />
      <source>A feature does not vary on its own within these classes: {classes}. Their covariance was regularised. Leave out quality or saturated bands, or add more varied fields.</source>
      <translation>次のクラスには、クラス内で独立に変動しない特徴量があります: {classes}。分散共分散行列を正則化しました。品質バンドや飽和したバンドを除くか、より多様な圃場を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/training.py" />
      <source>These classes have under five training pixels for each feature, and will be mapped too narrowly: {classes}. Add fields, or choose fewer bands.</source>
      <translation>次のクラスはトレーニング画素が特徴量 1 つあたり 5 画素未満で、狭く分類されます: {classes}。圃場を追加するか、バンドを減らしてください。</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/training.py" />
      <source>Every training pixel has the same values. Check the image and its bands, and draw more fields.</source>
      <translation>すべてのトレーニング画素が同じ値です。画像とバンドを確認し、圃場を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/training.py" />
      <source>Left out, being constant or a copy of other bands in the training data: {features}. Choose the bands yourself to avoid this warning.</source>
      <translation>トレーニングデータ内で一定、または他のバンドの複製であるため除外しました: {features}。バンドを明示的に選ぶと、この警告は出なくなります。</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/training.py" />
      <source>Refinement dropped these training pixels: {losses}.</source>
      <translation>洗練により次のトレーニング画素を除きました: {losses}。</translation>
    </message>
    <message>
      <location filename="../core/classification/gaussian/training.py" />
      <source>Refinement would have left too little of these classes, so they were kept whole: {classes}. Add fields, or merge them with the classes that they resemble.</source>
      <translation>次のクラスは洗練すると画素がほとんど残らないため、そのまま使いました: {classes}。圃場を追加するか、似ているクラスと統合してください。</translation>
    </message>
    <message>
      <location filename="../core/classification/landscape/land.py" />
      <source>The image has no clear ground to map. Check its nodata values and any mask, or use dates with less cloud.</source>
      <translation>画像に分類できる地表がありません。nodata 値とマスクを確認するか、雲の少ない日付を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/classification/landscape/model.py" />
      <source>Method: k-means clustering, with no training.</source>
      <translation>手法: トレーニングを使わない k-means クラスタリング。</translation>
    </message>
    <message>
      <location filename="../core/classification/landscape/model.py" />
      <source>Method: kernel logistic regression on the answers, guided by the image's kinds of land.</source>
      <translation>手法: 画像内の土地の種類を手がかりとした、回答に対するカーネルロジスティック回帰。</translation>
    </message>
    <message>
      <location filename="../core/classification/landscape/one_crop.py" />
      <source>Method: kernel logistic regression of the crop's fields against the rest of the image, with active learning.</source>
      <translation>手法: 作物の圃場と画像の他の部分を対比するカーネルロジスティック回帰と、能動学習。</translation>
    </message>
    <message>
      <location filename="../core/classification/matching/bands.py" />
      <source>The model was trained on {trained}, and {source} has {given}. Their names and dates do not show which is which. Give an image with those bands, or train on this one.</source>
      <translation>モデルの学習に使われたのは {trained} ですが、{source} にあるのは {given} です。名前と日付からは対応が分かりません。同じバンドを持つ画像を指定するか、この画像で学習してください。</translation>
    </message>
    <message>
      <location filename="../core/classification/spots.py" />
      <source>The {count} answers changed the class of about {share:.1f} % of the map. It agreed with {before} of them before, and now agrees with {after}.</source>
      <translation>{count} 件の回答で、地図の約 {share:.1f} % のクラスが変わりました。地図と一致する回答は {before} 件から {after} 件になりました。</translation>
    </message>
    <message>
      <location filename="../core/classification/spots.py" />
      <source>At these spots the other evidence outweighs the answer: {spots}. Look at them again, in case of a slip.</source>
      <translation>次の地点では、回答よりも他の根拠が優先されました: {spots}。記入の誤りがないか、もう一度確認してください。</translation>
    </message>
    <message>
      <location filename="../core/io/engine/areas.py" />
      <source>{source} has a CRS in degrees, but its coordinates ({extent}) are not degrees. Assign the CRS that it was made in.</source>
      <translation>{source} の CRS は度単位ですが、座標（{extent}）は度ではありません。作成時の CRS を設定してください。</translation>
    </message>
    <message>
      <location filename="../core/io/engine/areas.py" />
      <source>{source} has no CRS, so its hectares are unknown. Assign its CRS to get them.</source>
      <translation>{source} に CRS がないため、面積（ha）は不明です。面積を得るには CRS を割り当ててください。</translation>
    </message>
    <message>
      <location filename="../core/io/engine/areas.py" />
      <source>{source} has no CRS, so hectares assume pixels of {size:.6g} metres. Assign its CRS to be sure.</source>
      <translation>{source} に CRS がないため、画素サイズを {size:.6g} メートルとみなして面積を求めました。確実にするには CRS を割り当ててください。</translation>
    </message>
    <message>
      <location filename="../core/io/engine/cluster.py" />
      <source>Blocks are sent to the Dask cluster at {address}.</source>
      <translation>ブロックを {address} の Dask クラスタに送ります。</translation>
    </message>
    <message>
      <location filename="../core/io/engine/cluster.py" />
      <source>The Dask cluster at {address} could not do the work ({reason}). Check that it is running, and that its scheduler and workers have GDAL and the same releases of Python, Dask and hatake as this machine.</source>
      <translation>{address} の Dask クラスタで処理できませんでした（{reason}）。クラスタが稼働していること、スケジューラとワーカーに GDAL があり、Python、Dask、hatake がこのコンピュータと同じリリースであることを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/io/engine/cluster.py" />
      <source>No Dask scheduler answers at {address} ({reason}). Check the address, such as tcp://host:8786, or clear it to run on this machine.</source>
      <translation>{address} の Dask スケジューラが応答しません（{reason}）。アドレス（例: tcp://host:8786）を確認するか、空欄にしてこのコンピュータで実行してください。</translation>
    </message>
    <message>
      <location filename="../core/io/engine/cluster.py" />
      <source>The Dask cluster at {address} has no workers. Start some, or clear the address to run on this machine.</source>
      <translation>{address} の Dask クラスタにワーカーがありません。ワーカーを起動するか、アドレスを空欄にしてこのコンピュータで実行してください。</translation>
    </message>
    <message>
      <location filename="../core/io/engine/cluster.py" />
      <source>The Dask worker {worker} cannot see {paths}, or sees another file there. Put the inputs on storage that every worker has under the same path.</source>
      <translation>Dask ワーカー {worker} から {paths} が見えないか、別のファイルが見えています。すべてのワーカーが同じパスで参照できる場所に入力を置いてください。</translation>
    </message>
    <message>
      <location filename="../core/io/engine/shapes.py" />
      <source>{source} holds lines (such as id {id}), which cover no ground. Turn outlines into polygons with Lines to polygons, or give the lines a width with Buffer.</source>
      <translation>{source} には面積のないライン（ID {id} など）があります。輪郭線は「線をポリゴンに変換」でポリゴンにするか、「バッファ」で幅を持たせてください。</translation>
    </message>
    <message>
      <location filename="../core/io/engine/shapes.py" />
      <source>{source} has no features with a geometry. Check the layer, and any selection or filter.</source>
      <translation>{source} にジオメトリを持つ地物がありません。レイヤ、選択、フィルタを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/io/engine/shapes.py" />
      <source>The coordinates of {source} lie on {raster} only with east and north swapped. Swap the headings of the two columns, or use Swap X and Y coordinates.</source>
      <translation>{source} の座標は、東西と南北を入れ替えたときにだけ {raster} に重なります。2つの列の見出しを入れ替えるか、「XとY座標を入れ替える」を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/delivery.py" />
      <source>{paths} could not be replaced, probably being open in QGIS or another program. The result is kept as {kept}. Close the old file and rename the new one.</source>
      <translation>{paths} を置き換えられませんでした。QGIS または他のプログラムで開かれている可能性があります。結果は {kept} として保存しました。古いファイルを閉じてから、新しいファイルの名前を変更してください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/delivery.py" />
      <source>The output {path} is an image in a folder that is also an input, and would be destroyed. Choose another name.</source>
      <translation>出力先 {path} は入力フォルダ内の画像であり、失われてしまいます。別の名前にしてください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/delivery.py" />
      <source>The output {path} is not a file. Give a file name.</source>
      <translation>出力 {path} はファイルではありません。ファイル名を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/delivery.py" />
      <source>The output {path} is open in QGIS or another program, or is read-only, so it cannot be replaced. Remove its layer or close the file, or choose another name.</source>
      <translation>出力先 {path} は QGIS か他のプログラムで開かれているか、読み取り専用のため、置き換えられません。レイヤを削除するかファイルを閉じるか、別の名前にしてください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/delivery.py" />
      <source>Rasters are written as GeoTIFF, so {path} cannot be made. Name it .tif, and use Translate if you need another format.</source>
      <translation>ラスタは GeoTIFF で書き出すため、{path} は作成できません。拡張子を .tif にし、他の形式が必要なら「形式変換（gdal_translate）」を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/delivery.py" />
      <source>Two outputs are both named {path}. Give each its own name.</source>
      <translation>2 つの出力が同じ名前 {path} になっています。それぞれに別の名前を付けてください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/delivery.py" />
      <source>The results were only partly put in place, stopping at {path} ({reason}), so old and new files may be mixed. Close the programs that use that folder, and run again.</source>
      <translation>結果の保存が {path} で止まり（{reason}）、新旧のファイルが混在している可能性があります。そのフォルダを使っているプログラムを閉じて、もう一度実行してください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/delivery.py" />
      <source>The output {path} holds other layers ({layers}), which would be lost. Choose another name.</source>
      <translation>出力先 {path} には他のレイヤ（{layers}）があり、失われてしまいます。別の名前にしてください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/existing.py" />
      <source>The output {path} holds answers in true_class ({count}), which would be lost. Choose another name, or delete it yourself if they are no longer needed.</source>
      <translation>出力先 {path} の true_class には回答（{count} 件）があり、失われてしまいます。別の名前にするか、不要であればご自身で削除してください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/existing.py" />
      <source>The output {path} is also an input, and would be destroyed. Choose another name.</source>
      <translation>出力 {path} は入力でもあるため、上書きすると失われます。別の名前を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/point_tables.py" />
      <source>{source} has no shapes, and no columns of coordinates. Name two columns longitude and latitude, or load it with Add Delimited Text Layer and choose its columns and CRS there.</source>
      <translation>{source} には図形も座標の列もありません。2つの列の名前を経度と緯度にするか、「CSVテキストレイヤを追加」で列と CRS を選んで読み込んでください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/point_tables.py" />
      <source>Lines of {source} with no coordinates were skipped: {lines}. Fill them in to use those rows.</source>
      <translation>{source} の座標のない行を飛ばしました: {lines}。使うには座標を入力してください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/point_tables.py" />
      <source>The degrees in {source} have three decimals or fewer, so a point may lie 50 m or more from its place. A spreadsheet saves only the digits that it shows: show more, and save it again.</source>
      <translation>{source} の経緯度は小数点以下が3桁以下のため、点が 50 m 以上ずれているおそれがあります。表計算ソフトは表示中の桁しか保存しません。桁数を増やして保存し直してください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/point_tables.py" />
      <source>{source} has several columns that could be the coordinates: {columns}. Remove or rename those that are not, or load it with Add Delimited Text Layer and choose them there.</source>
      <translation>{source} には座標と思われる列が複数あります: {columns}。座標でない列を削除するか名前を変えるか、「CSVテキストレイヤを追加」で列を選んで読み込んでください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/point_tables.py" />
      <source>Line {line} of {source} has the longitude {x:.10g} and the latitude {y:.10g}, which are not degrees on the Earth. Check whether the two are swapped, or have lost their decimal mark; if they are metres, name the columns x and y.</source>
      <translation>{source} の {line} 行目は経度 {x:.10g}、緯度 {y:.10g} で、地球上の経緯度ではありません。2つが逆でないか、小数点が抜けていないか確認してください。メートルなら、列の名前を x と y にしてください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/point_tables.py" />
      <source>Line {line} of {source} has {value} where a coordinate belongs. Correct it, or remove the row.</source>
      <translation>{source} の {line} 行目は、座標の位置に {value} があります。修正するか、その行を削除してください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/sidecars.py" />
      <source>The style {style} belongs to another layer and was kept, so the style of {name} is in {other}. Load it from there when you next open the result, or give the result a name of its own.</source>
      <translation>スタイル {style} は別のレイヤのものなので残し、{name} のスタイルは {other} に保存しました。次に結果を開くときはそこから読み込むか、結果に別の名前を付けてください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/sidecars.py" />
      <source>Your style for the earlier {name} is kept as {kept}.</source>
      <translation>以前の {name} に設定されていたスタイルは {kept} として残しました。</translation>
    </message>
    <message>
      <location filename="../core/io/files/text_files.py" />
      <source>{source} is larger than {limit} MB, the limit for a file of its kind. Check that it is the file that you meant.</source>
      <translation>{source} は、この種類のファイルの上限である {limit} MB を超えています。目的のファイルかどうか確認してください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/vector_files.py" />
      <source>{source} has no layer {layer}. Choose one of: {layers}.</source>
      <translation>{source} にレイヤ {layer} はありません。次から選んでください: {layers}。</translation>
    </message>
    <message>
      <location filename="../core/io/files/vector_files.py" />
      <source>{source} has several layers: {layers}. Add the one that you mean to the project and choose it there, or put |layername= and its name after the path.</source>
      <translation>{source} には複数のレイヤがあります: {layers}。使うレイヤをプロジェクトに追加して選ぶか、パスの後ろに |layername= とその名前を付けてください。</translation>
    </message>
    <message>
      <location filename="../core/io/files/vector_files.py" />
      <source>{source} has no column {field}. Choose one of: {fields}.</source>
      <translation>{source} に列 {field} はありません。次から選んでください: {fields}。</translation>
    </message>
    <message>
      <location filename="../core/io/products/granules.py" />
      <source>{source} is an HDF4 file, and the GDAL of this QGIS has no HDF4 driver. Order the product as GeoTIFF from AppEEARS or Earthdata Search, or use a QGIS that has the driver, such as the one for Windows.</source>
      <translation>{source} は HDF4 ファイルですが、この QGIS の GDAL には HDF4 ドライバがありません。AppEEARS か Earthdata Search で GeoTIFF として注文するか、Windows 版などドライバのある QGIS を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/io/products/loose_bands.py" />
      <source>Band files of {sensor} {level} are scaled: stored value × {scale:g} {offset:+g}.</source>
      <translation>{sensor} {level} のバンドファイルを換算します: 格納値 × {scale:g} {offset:+g}。</translation>
    </message>
    <message>
      <location filename="../core/io/products/loose_bands.py" />
      <source>Stored values are used for {source}. {reason}</source>
      <translation>{source} には格納値をそのまま使います。{reason}</translation>
    </message>
    <message>
      <location filename="../core/io/products/opening.py" />
      <source>{source} has no quality band, so its clouds and shadows are not masked. Check the image by eye, or download the product's quality layer too, if it has one.</source>
      <translation>{source} には品質バンドがないため、雲と影はマスクされません。画像を目視で確認するか、プロダクトに品質レイヤがあれば、それもダウンロードしてください。</translation>
    </message>
    <message>
      <location filename="../core/io/products/opening.py" />
      <source>The cloud mask of {source} does not mark shadows, so they remain. For a mask that does, download the Level-2 product.</source>
      <translation>{source} の雲マスクは影を示さないため、影は残ります。影もマスクするには、レベル 2 プロダクトをダウンロードしてください。</translation>
    </message>
    <message>
      <location filename="../core/io/products/opening.py" />
      <source>None of the band files of {source} is there, such as {example}. Keep the metadata file among the files that it came with, or choose the downloaded archive itself.</source>
      <translation>{source} のバンドファイル（{example} など）が 1 つもありません。メタデータファイルを元のファイルと同じ場所に置くか、ダウンロードしたアーカイブ自体を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/io/products/opening.py" />
      <source>{source}: value = stored value × {scale:g} {offset:+g}.</source>
      <translation>{source}: 値 = 格納値 × {scale:g} {offset:+g}。</translation>
    </message>
    <message>
      <location filename="../core/io/products/opening.py" />
      <source>{source} has none of the bands that Hatake prepares: {bands}. Download them into the same folder.</source>
      <translation>{source} には、Hatake が扱うバンド（{bands}）が 1 つもありません。同じフォルダにダウンロードしてください。</translation>
    </message>
    <message>
      <location filename="../core/io/products/opening.py" />
      <source>{source} holds {count} products. Choose one product's archive or metadata file, unpacking it first if need be. To prepare them all, use Run as Batch Process.</source>
      <translation>{source} には {count} 個のプロダクトがあります。必要なら展開してから、1 つのプロダクトのアーカイブまたはメタデータファイルを選んでください。すべてを処理するには「バッチプロセスで実行」を使います。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/alignment.py" />
      <source>The result covers the rasters' overlap: {extent}.</source>
      <translation>結果の範囲はラスタが重なる部分です: {extent}。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/alignment.py" />
      <source>The layers lie on both sides of 180°, so the result's longitudes run on past 180. Before laying polygons over it, reproject it to a CRS in metres, with Warp.</source>
      <translation>レイヤが経度 180° の両側にあるため、結果の経度は 180 を超えて続きます。ポリゴンを重ねる前に、「再投影（warp）」でメートル単位の CRS に変換してください。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/alignment.py" />
      <source>{first} is in degrees, and {second} lies across 180° from it. Reproject both to one CRS in metres first, with Warp.</source>
      <translation>{first} は度単位で、{second} は経度 180° をはさんだ反対側にあります。先に「再投影（warp）」で両方をメートル単位の同じ CRS に変換してください。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/alignment.py" />
      <source>the chosen extent</source>
      <translation>指定した範囲</translation>
    </message>
    <message>
      <location filename="../core/io/raster/alignment.py" />
      <source>{first} ({first_extent}) and {second} ({second_extent}) do not overlap. Check that they show the same place and that each has the right CRS.</source>
      <translation>{first}（{first_extent}）と {second}（{second_extent}）は重なっていません。同じ場所のデータであること、それぞれの CRS が正しいことを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/alignment.py" />
      <source>Only one of {first} and {second} has a CRS, so they are taken to share it. If they do not, assign the missing one.</source>
      <translation>{first} と {second} の一方にしか CRS がないため、同じ CRS とみなしました。異なる場合は、ない方に CRS を割り当ててください。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/alignment.py" />
      <source>Aligned to the grid of {reference} (pixel size {size:.6g}; {crs}): {rasters}.</source>
      <translation>{reference} のグリッド（画素サイズ {size:.6g}、{crs}）に合わせました: {rasters}。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/crs.py" />
      <source>A coordinate reference system could not be used ({reason}). Assign the right CRS to each layer.</source>
      <translation>座標参照系を使用できませんでした（{reason}）。各レイヤに正しい CRS を割り当ててください。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/gdal_calls.py" />
      <source>{path} could not be read ({reason}). Check that the file is there and whole; if it is damaged, download or copy it again.</source>
      <translation>{path} を読み込めませんでした（{reason}）。ファイルが存在し、完全であることを確認してください。壊れている場合は、ダウンロードまたはコピーし直してください。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/gdal_calls.py" />
      <source>{path} could not be written ({reason}). Check the free disk space, the folder's permissions and any creation options. An earlier file of that name is untouched.</source>
      <translation>{path} を書き込めませんでした（{reason}）。ディスクの空き容量、フォルダの権限、作成オプションを確認してください。同名の既存ファイルは変更されていません。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/header.py" />
      <source>{source} holds several datasets and no bands of its own. Choose one of its sublayers; for a satellite product, use Prepare scene.</source>
      <translation>{source} は複数のデータセットを含み、それ自体にはバンドがありません。サブレイヤを選んでください。衛星プロダクトには「シーンの前処理」を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/header.py" />
      <source>{source} is not on a regular map grid. Reproject it first, with Warp.</source>
      <translation>{source} は規則的な地図グリッド上にありません。先に「再投影（warp）」で変換してください。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/header.py" />
      <source>{source} holds complex numbers. Convert it to amplitude first.</source>
      <translation>{source} は複素数のデータです。先に振幅に変換してください。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/radiometry.py" />
      <source>{source} has the band names and values of Landsat Collection 2 Level-2 but declares no scale, so × 0.0000275 − 0.2 is applied. If it is something else, rename its bands.</source>
      <translation>{source} はバンド名と値が Landsat Collection 2 Level-2 のものですが、スケールの記載がないため、× 0.0000275 − 0.2 を適用します。別のデータであれば、バンド名を変えてください。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/radiometry.py" />
      <source>{source} declares a scale of {scale:g}, but its values are already scaled, so it is not applied again. If they are not, apply it first with the raster calculator.</source>
      <translation>{source} にはスケール {scale:g} の記載がありますが、値は換算済みなので重ねて適用しません。換算済みでなければ、先にラスタ計算機で適用してください。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/radiometry.py" />
      <source>{source} declares a scale of 10000, which is taken as a divisor, as in MODIS products. If it is a factor, apply it first with the raster calculator.</source>
      <translation>{source} のスケールは 10000 ですが、MODIS プロダクトと同様に除数とみなしました。乗数である場合は、先にラスタ計算機で適用してください。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/radiometry.py" />
      <source>{source} declares Landsat's scale without its offset, which its values still hold, so −0.2 is added. If it is something else, apply its scale first with the raster calculator.</source>
      <translation>{source} は Landsat のスケールだけを宣言していますが、値にはオフセットが残っているため、−0.2 を加えます。別のデータであれば、先にラスタ計算機でスケールを適用してください。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/radiometry.py" />
      <source>The scale and offset that {source} declares give a typical reflectance of {value:.2f}, which is impossible. Its values have probably been rescaled: correct the declaration, or use Prepare scene on the original product.</source>
      <translation>{source} に記載のスケールとオフセットでは、代表的な反射率が {value:.2f} というありえない値になります。値は換算し直されているようです。記載を直すか、元のプロダクトに「シーンの前処理」を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/radiometry.py" />
      <source>The offset of −0.1 that {source} declares would make much of it negative, so it is taken to have been removed already and is not applied again. To be sure, use the product as ESA delivers it.</source>
      <translation>{source} に記載のオフセット −0.1 を適用すると多くの値が負になるため、除去済みとみなして適用しません。確実にするには、ESA が配布するままのプロダクトを使ってください。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/resampling.py" />
      <source>The rasters could not be aligned ({reason}). Reproject them to one CRS first.</source>
      <translation>ラスタの位置を合わせられませんでした（{reason}）。先に同じ CRS に再投影してください。</translation>
    </message>
    <message>
      <location filename="../core/io/raster/writing.py" />
      <source>The creation option {option} is unknown, or would alter the values. Write lossless GeoTIFF options as COMPRESS=DEFLATE|TILED=YES.</source>
      <translation>作成オプション {option} は不明であるか、値を変えてしまいます。可逆な GeoTIFF オプションを COMPRESS=DEFLATE|TILED=YES のように書いてください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/class_masks.py" />
      <source>The mask {source} keeps no pixel of {raster}. Choose among the classes that it has there: {classes}.</source>
      <translation>マスク {source} では {raster} のピクセルが1つも残りません。その範囲にあるクラスから選んでください: {classes}。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/class_masks.py" />
      <source>The mask keeps these classes of {source}: {classes}.</source>
      <translation>マスクは {source} の次のクラスを残します: {classes}。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/class_patches.py" />
      <source>{source} has no class under {raster}, only 0 or nodata. Give a class raster that covers the image.</source>
      <translation>{source} には {raster} の範囲にクラスがなく、0 か nodata だけです。画像を覆うクラスラスタを指定してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/class_patches.py" />
      <source>Patches of {source} taken as training fields: {counts}.</source>
      <translation>トレーニング圃場とした {source} のパッチ: {counts}。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/class_patches.py" />
      <source>These classes of {source} are only a few specks, which are mostly errors, and were not trained: {classes}. To map them, draw training fields.</source>
      <translation>{source} の次のクラスは、誤りであることの多いわずかな点在画素だけなので、学習しませんでした: {classes}。地図にするには、トレーニング圃場を描いてください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/class_rasters.py" />
      <source>{source} has {count} unnamed values, and each is taken as a class. If it holds measurements, classify it first.</source>
      <translation>{source} には名前のない値が {count} 種類あり、それぞれをクラスとみなします。測定値の画像であれば、先に分類してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/class_rasters.py" />
      <source>These codes of {source} mean not observed: {codes}.</source>
      <translation>{source} の次のコードは未観測を表します: {codes}。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/class_rasters.py" />
      <source>{source} has several bands ({bands}), and shows none alone. Choose the one that holds the classes, under Advanced. If it is an image, classify it first.</source>
      <translation>{source} には複数のバンド（{bands}）があり、単独で表示されているものがありません。クラスの入ったバンドを「詳細パラメータ」で選んでください。画像なら、先に分類してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/class_rasters.py" />
      <source>{source} is not a class map: those hold whole numbers, and the limit is {limit} classes. It may be an image or an index: classify it first.</source>
      <translation>{source} は分類図ではありません。分類図の値は整数で、クラス数の上限は {limit} です。画像や指数であれば、先に分類してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/class_rasters.py" />
      <source>{source} holds only nodata. Check the map, and its nodata value under Layer Properties, Transparency.</source>
      <translation>{source} はすべてデータなしです。分類図と、レイヤプロパティの「透明度」にあるデータなしの値を確認してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/fill.py" />
      <source>zeros in every band</source>
      <translation>全バンドが 0</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/fill.py" />
      <source>{value} ({count:.0f} pixels)</source>
      <translation>{value}（{count:.0f} 画素）</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/fill.py" />
      <source>{value} (roughly {count:.0f} pixels)</source>
      <translation>{value}（およそ {count:.0f} 画素）</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/fill.py" />
      <source>{sources} holds undeclared fill, flags or saturated pixels, such as {values}. They count as nodata. If they are ground, change their value slightly with the raster calculator.</source>
      <translation>{sources} には、宣言されていない埋め値、フラグ、または飽和画素があります（{values} など）。これらは nodata として扱います。地表の値であれば、ラスタ計算機で値をわずかに変えてください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/fill.py" />
      <source>{source} has patches of {value:g} in every band, which may be fill but count as ground. If they are fill, set {value:g} as nodata under Layer Properties, Transparency.</source>
      <translation>{source} には全バンドが {value:g} の領域があります。埋め値かもしれませんが、地表として扱います。埋め値であれば、レイヤプロパティの「透明度」で {value:g} を nodata に設定してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/index_scales.py" />
      <source>−1 to 1</source>
      <translation>−1 から 1</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/index_scales.py" />
      <source>Times 10000</source>
      <translation>10000 倍</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/index_scales.py" />
      <source>0 to 255 for −1 to 1</source>
      <translation>0 から 255 で −1 から 1</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/index_scales.py" />
      <source>Times 100</source>
      <translation>100 倍</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/index_scales.py" />
      <source>Scale of the index in {source}: {scale}.</source>
      <translation>{source} の指数のスケール: {scale}。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/index_scales.py" />
      <source>{source} holds undeclared fill or impossible values, such as {value:g} ({count} of {total} values sampled). They count as nodata.</source>
      <translation>{source} には、{value:g} など、宣言されていない埋め値またはありえない値があります（抽出した {total} 個のうち {count} 個）。これらは nodata として扱います。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/index_scales.py" />
      <source>The unnamed bands of {source} rise and fall in turn, as NDVI does not. If they are red and NIR, give those bands and a date list to Build time series; if NDVI, put that in the file's name.</source>
      <translation>{source} の名前のないバンドは交互に上下しており、NDVI らしくありません。赤と近赤外であれば、それらのバンドと日付リストを「時系列の作成」に指定してください。NDVI であれば、ファイル名に NDVI と入れてください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/index_scales.py" />
      <source>The unnamed bands of {source} behave as radar backscatter does, and not as NDVI. For radar, choose Sentinel-1's VH, since VV follows a crop differently, and put VH in the file's name. If they are NDVI, put that there.</source>
      <translation>{source} の名前のないバンドは、NDVI ではなくレーダーの後方散乱のように変動しています。レーダーの場合、VV は作物への応答が異なるため Sentinel-1 の VH を選び、ファイル名に VH と入れてください。NDVI であれば、ファイル名に NDVI と入れてください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/index_scales.py" />
      <source>The values of {source} run from {low:.5g} to {high:.5g}, which leaves their scale unclear. If they are an index, choose the NDVI scale and set any fill value as nodata; if reflectance, give the red and NIR bands.</source>
      <translation>{source} の値は {low:.5g} から {high:.5g} で、スケールを判別できません。指数であれば NDVI のスケールを選び、欠測値をデータなしに設定してください。反射率であれば、赤と近赤外のバンドを指定してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/observations.py" />
      <source>The first date and the days between dates go together. Give both, or neither.</source>
      <translation>最初の日付と日付の間隔は組で使います。両方を指定するか、両方を空欄にしてください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/observations.py" />
      <source>Nothing says that these are {index}, so they were left out: {bands}. If they belong to the series, put {index} in their names.</source>
      <translation>次のものは {index} であることを示す情報がないため、除外しました: {bands}。時系列に含めるには、名前に {index} を入れてください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/observations.py" />
      <source>The band names of {source} do not say where one date ends and the next begins. Give a date list, with one date for each scene; or add the other dates' layers.</source>
      <translation>{source} のバンド名からは、日付の区切りがわかりません。シーンごとに 1 つの日付を記した日付リストを指定するか、ほかの日付のレイヤを追加してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/observations.py" />
      <source>These band files lack the red or the NIR band of their date, and were left out: {sources}. Add the missing files.</source>
      <translation>次のバンドファイルは同じ日付の赤または近赤外バンドがないため、除外しました: {sources}。足りないファイルを追加してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/observations.py" />
      <source>{source} holds no VH backscatter, but: {bands}. Choose Sentinel-1's VH, since other bands follow a crop differently; or put VH in the bands' names if they are that.</source>
      <translation>{source} には VH の後方散乱がなく、含まれるのは {bands} です。他のバンドは作物への応答が異なるため、Sentinel-1 の VH を選んでください。これらが VH であれば、バンド名に VH を入れてください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/observations.py" />
      <source>{source} holds neither {index} nor red and NIR bands of one date, but {kinds}: {bands}. Choose a series of {index}. If it is one, put {index} in the names of its bands or files; if it holds red and NIR under other names, join them with Stack scenes and give their band numbers.</source>
      <translation>{source} には {index} も、同じ日付の赤・近赤外バンドもなく、あるのは{kinds}です: {bands}。{index} の時系列を選んでください。これがそうであれば、バンド名かファイル名に {index} を入れてください。赤と近赤外が別の名前で入っている場合は、「シーンの結合」でまとめ、バンド番号を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/observations.py" />
      <source>The unnamed bands of {source} are taken to be {index}.</source>
      <translation>{source} の名前のないバンドを {index} とみなします。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/observations.py" />
      <source>{first} and {second} show the same place and date, and nothing says which is {index}. Leave out the one that is something else, or put {index} in the names of those that are.</source>
      <translation>{first} と {second} は同じ場所・同じ日付で、どちらが {index} か分かりません。別のものを外すか、{index} であるものの名前に {index} と入れてください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/observations.py" />
      <source>{source} states its own dates, so the dates given were ignored. If its own are wrong, correct its band descriptions.</source>
      <translation>{source} には日付の記載があるため、指定された日付は無視しました。記載が誤っている場合は、バンドの説明を直してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/observations.py" />
      <source>The band names, metadata and file names of {source} give no dates. Give a date list, or the first date and the days between dates.</source>
      <translation>{source} のバンド名・メタデータ・ファイル名には日付がありません。日付リスト、または最初の日付と日付の間隔を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/observations.py" />
      <source>These bands have no date, and were left out: {bands}. Give a date list to use them.</source>
      <translation>次のバンドは日付がないため、除きました: {bands}。使うには日付リストを指定してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/observations.py" />
      <source>The layers were not in the order of their numbers, and have been put in it: {sources}. If yours was the right one, renumber the files, or put dates in their names.</source>
      <translation>レイヤが番号順でなかったため、番号順に並べ替えました: {sources}。指定した順序が正しい場合は、番号を付け直すか、ファイル名に日付を入れてください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/observations.py" />
      <source>The date list has {dates} dates, but {source} has {count} bands or layers. Give one date for each, in their order.</source>
      <translation>日付リストの日付は {dates} 個ですが、{source} のバンドまたはレイヤは {count} 個です。その順に 1 つずつ日付を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/observations.py" />
      <source>{source} has several bands for a date, and their names do not say what they are. If they are reflectance, give the red and NIR bands to Build time series; if dates, give a date list.</source>
      <translation>{source} には 1 つの日付に複数のバンドがあり、名前からは内容がわかりません。反射率であれば「時系列の作成」で赤と近赤外のバンドを、別々の日付であれば日付リストを指定してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/offsets.py" />
      <source>Dense vegetation in {sources} has the stored values of Landsat Collection 2 Level-2, so its scale and offset are applied: × 0.0000275 − 0.2. If it is something else, declare its own.</source>
      <translation>{sources} の密な植生は Landsat Collection 2 Level-2 の格納値を示しているため、そのスケールとオフセット（× 0.0000275 − 0.2）を適用します。別のデータであれば、そのスケールとオフセットを宣言してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/offsets.py" />
      <source>In {sources}, even the darkest ground has a reflectance of about 0.1 or more. This is Sentinel-2's offset (baseline 04.00), and is removed. To be sure, use the original products, or harmonised data.</source>
      <translation>{sources} では、最も暗い地表でも反射率が約 0.1 以上あります。これは Sentinel-2 のオフセット（ベースライン 04.00）なので、取り除きます。確実にするには、元のプロダクトか調和済みのデータを使ってください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/offsets.py" />
      <source>In {sources}, nothing is darker than 0.1. That is Sentinel-2's offset, or else haze or bright sand, and these bands cannot tell which. Include the blue band, or make the image with Prepare scene. If the offset is in, you can also give Spectral indices an offset of −0.1.</source>
      <translation>{sources} には 0.1 より暗い画素がありません。これは Sentinel-2 のオフセットか、もやまたは明るい砂によるものですが、これらのバンドでは区別できません。青のバンドを含めるか、「シーンの前処理」で画像を作ってください。オフセットが含まれている場合は、「分光指数」のオフセットに −0.1 を指定することもできます。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/offsets.py" />
      <source>The Sentinel-2 band files of {sources} are apart from their metadata, and their values do not show whether they hold an offset, so none is removed. Use Prepare scene on the whole product.</source>
      <translation>{sources} の Sentinel-2 バンドファイルはメタデータから離れており、値からもオフセットの有無が分からないため、何も取り除きません。プロダクト全体に「シーンの前処理」を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>unknown</source>
      <translation>不明</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>reflected light</source>
      <translation>反射光</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>an index</source>
      <translation>指数</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>radar backscatter</source>
      <translation>レーダー後方散乱</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>a stretched picture</source>
      <translation>ストレッチ済みの画像</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>quality codes</source>
      <translation>品質コード</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>temperature</source>
      <translation>温度</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>angles</source>
      <translation>角度</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>auxiliary data</source>
      <translation>補助データ</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>metadata</source>
      <translation>メタデータ</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>band names</source>
      <translation>バンド名</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>file names</source>
      <translation>ファイル名</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>values</source>
      <translation>値</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>Band {band} of {source} is marked as transparency, but its values vary as measurements do, so it is read as data, such as near infrared. If it is transparency, remove it with Rearrange bands.</source>
      <translation>{source} のバンド {band} は透明度と指定されていますが、値が観測値のように変化するため、近赤外などのデータとして読みます。透明度であれば、「バンドの再構成」で取り除いてください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>Band {band} of {source} is marked as transparency, and is used as a mask.</source>
      <translation>{source} のバンド {band} は透明度と指定されており、マスクとして使います。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>Nothing in {source} says what these hold: {bands}.</source>
      <translation>{source} には、次のバンドの内容を示す情報がありません: {bands}。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>not among the default bands</source>
      <translation>既定では使いません</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>Read as {kind} in {source}, going by {evidence}: {bands}{facts}.</source>
      <translation>{source} の次のバンドを、{evidence}から{kind}と判断しました: {bands}{facts}。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source> ({facts})</source>
      <translation>（{facts}）</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/opening.py" />
      <source>Applied the scale and offset that {source} declares: {scalings}.</source>
      <translation>{source} に設定されたスケールとオフセットを適用しました: {scalings}。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/quality.py" />
      <source>These unnamed bands hold only a constant or a few codes, so they are taken for quality layers, and are left out unless you choose them: {bands}. If they mark clouds, apply them with Mask clouds.</source>
      <translation>次の名前のないバンドは一定値か少数のコードしか含まないため、品質レイヤとみなし、選択されない限り使いません: {bands}。雲を示すものなら、「雲のマスク」で適用してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/quality.py" />
      <source>Each date's clouds and fill are nodata, as its quality layer marks them ({codings}): {sources}.</source>
      <translation>品質レイヤ（{codings}）が示す各日付の雲と埋め値を nodata にします: {sources}。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/quality.py" />
      <source>In a cloud mask, 1 is taken for cloud. If 0 is, give that value to Mask clouds first.</source>
      <translation>雲マスクでは 1 を雲とみなします。0 が雲の場合は、先に「雲のマスク」でその値を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/quality.py" />
      <source>No quality layer of a known coding matches these dates, so no clouds are masked.</source>
      <translation>これらの日付に合う、コード体系が既知の品質レイヤがないため、雲はマスクされません。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/quality_bands.py" />
      <source>{text} is not a list of whole numbers. Write the values to mask as 2,4,255.</source>
      <translation>{text} は整数の並びではありません。マスクする値は 2,4,255 のように書いてください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/quality_bands.py" />
      <source>Values to mask go with the coding Listed values. Give both, or neither.</source>
      <translation>「マスクする値」はコード体系「値を指定」と組み合わせて使います。両方を指定するか、どちらも指定しないでください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/quality_bands.py" />
      <source>{source} holds only quality codes. Give the image to be masked, and this as the quality raster.</source>
      <translation>{source} には品質コードしかありません。マスクする画像を指定し、これは品質ラスタに指定してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/quality_bands.py" />
      <source>No band of {source} is named as a quality band. Give the quality band's number, or the quality raster.</source>
      <translation>{source} には品質バンドの名前を持つバンドがありません。品質バンドの番号か、品質ラスタを指定してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/quality_bands.py" />
      <source>The quality band of {source} has no telling name. By its values it is {coding}.</source>
      <translation>{source} の品質バンドは名前から種類が分かりません。値から {coding} と判断します。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/quality_bands.py" />
      <source>Band {number} of {source} holds values such as {values}, which do not settle or fit its coding. Check that it is the quality band, and choose its exact coding or list the values to mask.</source>
      <translation>{source} のバンド {number} の値（{values} など）では、コード体系が決まらないか、コード体系に合いません。品質バンドであることを確認し、正確なコード体系を選ぶか、マスクする値を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/quality_bands.py" />
      <source>The quality band of {source} seems to be {found}, but is read as {chosen}. If that is a slip, leave the coding on Automatic.</source>
      <translation>{source} の品質バンドは {found} のようですが、{chosen} として読み込みます。誤りであれば、コード体系を「自動」にしてください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/quality_bands.py" />
      <source>{source} and {quality} state different dates, and clouds move. Choose the quality raster of the image's own date, or correct the date in a name.</source>
      <translation>{source} と {quality} は日付が異なり、雲の位置が合いません。画像と同じ日付の品質ラスタを選ぶか、名前の日付を直してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/quality_bands.py" />
      <source>These dates of {source} have no quality band, and keep their clouds: {dates}. Add their quality bands.</source>
      <translation>{source} の次の日付には品質バンドがないため、雲が残ります: {dates}。その日付の品質バンドを追加してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/quality_bands.py" />
      <source>The quality bands of {quality} cannot be matched with the dates of {source}. Give one quality band for each date, with the date in its name, or mask each date on its own.</source>
      <translation>{quality} の品質バンドを {source} の日付に対応づけられません。日付ごとに、名前に日付を含む品質バンドを 1 つ用意するか、日付ごとにマスクしてください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/quality_bands.py" />
      <source>The quality bands state no dates, so they are matched with the scenes in order.</source>
      <translation>品質バンドに日付がないため、シーンと順番に対応づけます。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/units.py" />
      <source>{first} runs to 1 and {second} to 10000, so all such values are divided by 10000.</source>
      <translation>{first} の値は 1 まで、{second} の値は 10000 までなので、後者のような値はすべて 10000 で割ります。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/units.py" />
      <source>{first} and {second} are in different units, such as digital numbers and reflectance, or power and decibels. Make them all with Prepare scene, or convert one with the raster calculator.</source>
      <translation>{first} と {second} は単位が異なります（デジタル値と反射率、パワーとデシベルなど）。すべて「シーンの前処理」で作るか、ラスタ計算機で一方を変換してください。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/units.py" />
      <source>{source} holds digital numbers, whose gain or offset would distort an index. Make the image with Prepare scene, or give Spectral indices its scale and offset: 0.0000275 and −0.2 for Landsat Level-2, or 0.004 and 0 for a photograph.</source>
      <translation>{source} はデジタル値で、そのゲインやオフセットが指数をゆがめます。「シーンの前処理」で画像を作るか、「分光指数」にスケールとオフセットを指定してください。Landsat Level-2 なら 0.0000275 と −0.2、写真なら 0.004 と 0 です。</translation>
    </message>
    <message>
      <location filename="../core/io/sources/screening/units.py" />
      <source>{source} joins tiles in different units: some of one band runs to 1, and some to {top:.0f}. Join the tiles with Stack scenes, which brings them to one unit.</source>
      <translation>{source} は単位の異なるタイルをつないでいます。同じバンドの一部は 1 まで、一部は {top:.0f} までの値です。単位をそろえる「シーンの結合」でタイルをつないでください。</translation>
    </message>
    <message>
      <location filename="../core/io/stac/catalogue.py" />
      <source>The catalogue's address is not a plain web address. Give one that begins with https:// and holds no login, or leave it empty.</source>
      <translation>カタログのアドレスが通常のウェブアドレスではありません。https:// で始まりログイン情報を含まないアドレスを指定するか、空欄にしてください。</translation>
    </message>
    <message>
      <location filename="../core/io/stac/catalogue.py" />
      <source>The catalogue's records of these scenes are damaged or of another sensor, so they are left out: {scenes}. If you need them, download them by hand.</source>
      <translation>次のシーンはカタログの記録が壊れているか別のセンサーのものなので、除外します: {scenes}。必要なら手動でダウンロードしてください。</translation>
    </message>
    <message>
      <location filename="../core/io/stac/catalogue.py" />
      <source>its reply holds no token</source>
      <translation>応答にトークンがありません</translation>
    </message>
    <message>
      <location filename="../core/io/stac/catalogue.py" />
      <source>its reply lists no items</source>
      <translation>応答にアイテムの一覧がありません</translation>
    </message>
    <message>
      <location filename="../core/io/stac/catalogue.py" />
      <source>{host} offers page after page with nothing new, so the search was ended, and scenes may be missing. Check the dates found, or search a shorter period.</source>
      <translation>{host} が新しい内容のないページを返し続けるため、検索を打ち切りました。シーンが欠けている可能性があります。見つかった日付を確認するか、期間を短くして検索してください。</translation>
    </message>
    <message>
      <location filename="../core/io/stac/catalogue.py" />
      <source>The search gives more than {items} scenes or {pages} pages, which is the limit. Choose a shorter period or a smaller area.</source>
      <translation>検索結果が上限の {items} シーンまたは {pages} ページを超えます。期間を短くするか、地域を狭くしてください。</translation>
    </message>
    <message>
      <location filename="../core/io/stac/catalogue.py" />
      <source>its next page is not on the same host</source>
      <translation>次のページが同じホストにありません</translation>
    </message>
    <message>
      <location filename="../core/io/stac/connection.py" />
      <source>The proxy refused the login. Check it under Settings, Options, Network.</source>
      <translation>プロキシがログインを拒否しました。設定 &gt; オプション &gt; ネットワークで確認してください。</translation>
    </message>
    <message>
      <location filename="../core/io/stac/connection.py" />
      <source>The certificate of {host} is not trusted ({reason}). If your office inspects secure traffic, add its certificate under Settings, Options, Authentication, or name a PEM file that holds it in the environment variable CURL_CA_BUNDLE.</source>
      <translation>{host} の証明書を信頼できません（{reason}）。職場で暗号化通信を検査している場合は、その証明書を「設定」「オプション」「認証」で追加するか、それを含む PEM ファイルを環境変数 CURL_CA_BUNDLE に指定してください。</translation>
    </message>
    <message>
      <location filename="../core/io/stac/connection.py" />
      <source>{host} refused access ({reason}). It may need a login, or your network may block it. Try again later, choose another catalogue or source, or download the scenes by hand for Prepare scene.</source>
      <translation>{host} がアクセスを拒否しました（{reason}）。ログインが必要か、ネットワークで遮断されている可能性があります。後でやり直すか、別のカタログや衛星を選ぶか、シーンを手動でダウンロードして「シーンの前処理」に渡してください。</translation>
    </message>
    <message>
      <location filename="../core/io/stac/connection.py" />
      <source>{host} could not be reached, or broke off ({reason}). Check the network, and the proxy under Settings, Options, Network. Then run again with the same folder, to go on from here.</source>
      <translation>{host} に接続できないか、接続が切れました（{reason}）。ネットワークと、設定 &gt; オプション &gt; ネットワークのプロキシを確認してください。同じフォルダで再実行すると続きから再開します。</translation>
    </message>
    <message>
      <location filename="../core/io/stac/connection.py" />
      <source>{host} is busy or out of order ({reason}). Run again later with the same folder, to go on from here.</source>
      <translation>{host} が混雑しているか停止しています（{reason}）。後で同じフォルダで再実行すると続きから再開します。</translation>
    </message>
    <message>
      <location filename="../core/io/stac/connection.py" />
      <source>{host} did not answer as a STAC API does ({reason}). Check the catalogue's address, which is that of its landing page, and whether the network asks for a login in the browser.</source>
      <translation>{host} の応答が STAC API のものではありません（{reason}）。カタログのアドレス（ランディングページのもの）と、ネットワークがブラウザでのログインを求めていないかを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/io/stac/connection.py" />
      <source>its reply is not JSON</source>
      <translation>応答が JSON ではありません</translation>
    </message>
    <message>
      <location filename="../core/io/stac/connection.py" />
      <source>Trying again after a failure ({reason}).</source>
      <translation>失敗したため再試行します（{reason}）。</translation>
    </message>
    <message>
      <location filename="../core/io/stac/connection.py" />
      <source>its reply is too large</source>
      <translation>応答が大きすぎます</translation>
    </message>
    <message>
      <location filename="../core/io/stac/offsets.py" />
      <source>Neither the catalogue nor the values show whether Sentinel-2's offset is in, so it is applied to scenes from 25 January 2022 on. Check that water is near 0, or use another catalogue.</source>
      <translation>Sentinel-2 のオフセットが含まれているかどうかがカタログからも値からも分からないため、2022 年 1 月 25 日以降のシーンに適用します。水域が 0 に近いことを確認するか、別のカタログを使ってください。</translation>
    </message>
    <message>
      <location filename="../core/io/stac/offsets.py" />
      <source>The values of {scene} hold Sentinel-2's offset of 0.1, though the catalogue does not say so, and it is removed. To be sure, use the product as ESA delivers it.</source>
      <translation>カタログには記載がありませんが、{scene} の値には Sentinel-2 のオフセット 0.1 が含まれているため、除去します。確実を期すには、ESA が配布するままのプロダクトを使ってください。</translation>
    </message>
    <message>
      <location filename="../core/io/stac/remote_files.py" />
      <source>its values are not calibrated backscatter</source>
      <translation>値が校正済みの後方散乱ではありません</translation>
    </message>
    <message>
      <location filename="../core/io/stac/remote_files.py" />
      <source>it has no {band} band</source>
      <translation>{band} バンドがありません</translation>
    </message>
    <message>
      <location filename="../core/io/stac/remote_files.py" />
      <source>its files are in a bucket that needs an account</source>
      <translation>ファイルがアカウントの必要なバケットにあります</translation>
    </message>
    <message>
      <location filename="../core/io/stac/remote_files.py" />
      <source>its link is not a public web address</source>
      <translation>リンクが公開のウェブアドレスではありません</translation>
    </message>
    <message>
      <location filename="../core/io/stac/remote_files.py" />
      <source>its file is not a georeferenced GeoTIFF of this sensor</source>
      <translation>ファイルがこのセンサーの位置情報付き GeoTIFF ではありません</translation>
    </message>
    <message>
      <location filename="../core/io/stac/study_area.py" />
      <source>The study area has no CRS, and is taken to be in degrees. If it is not, give its CRS.</source>
      <translation>対象地域に CRS がないため、経緯度とみなします。違う場合は CRS を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/io/stac/study_area.py" />
      <source>The study area ({extent}) is empty, or has no place on Earth. Draw it on the map, or give it with its CRS, as 139.5,139.6,35.5,35.6 [EPSG:4326].</source>
      <translation>対象地域（{extent}）が空か、地球上の位置が定まりません。地図上に描くか、139.5,139.6,35.5,35.6 [EPSG:4326] のように CRS を付けて指定してください。</translation>
    </message>
    <message>
      <location filename="../core/io/stac/study_area.py" />
      <source>The study area is {side:.0f} km across, and the limit is {limit} km. Check its CRS, or fetch it in parts.</source>
      <translation>対象地域の幅は {side:.0f} km で、上限は {limit} km です。CRS を確認するか、分けて取得してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/accuracy.py" />
      <source>The true classes must come from reference features or a reference map. Give one of the two.</source>
      <translation>正解クラスは参照データか参照地図から得る必要があります。どちらか一方を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/accuracy.py" />
      <source>{count}: the classes, divided by zone or by confidence</source>
      <translation>{count} (クラスをゾーンまたは確信度で分けたもの)</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/accuracy.py" />
      <source>Matching</source>
      <translation>対応関係</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/accuracy.py" />
      <source>Strata</source>
      <translation>層</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/accuracy.py" />
      <source>The map has one class and nothing else, so what it missed cannot be seen. If its nodata value means other cover, untick that value under Layer Properties, Transparency.</source>
      <translation>分類図には 1 つのクラスしかないため、見落としを評価できません。データなしの値が他の土地被覆を意味する場合は、レイヤプロパティの「透明度」でその値のチェックを外してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/accuracy.py" />
      <source>{name} is judged against all else, which is pooled as other: {classes}.</source>
      <translation>{name} を、「その他」にまとめた次のクラスと対比して評価します: {classes}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/class_areas.py" />
      <source>Parcels are made from the zones, and there are none. Choose your parcels as the zones.</source>
      <translation>区画の出力はゾーンから作りますが、ゾーンが指定されていません。区画をゾーンとして選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/class_areas.py" />
      <source>{share:.3g} % of the area is nodata, such as cloud, and is in no class. The table lists it as No data; the shares are of the observed area.</source>
      <translation>面積の {share:.3g} % は雲などのデータなしで、どのクラスにも入りません。表では No data の行に示し、割合は観測された面積に対するものです。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/class_areas.py" />
      <source>Edge buffer (m)</source>
      <translation>境界バッファ（m）</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/ground_survey.py" />
      <source>{source} covers no valid pixel of the map, or none within the zones. Check that they show the same place.</source>
      <translation>{source} は、分類図の有効な画素（ゾーンがある場合はその中の画素）を覆っていません。同じ場所のデータか確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/ground_survey.py" />
      <source>{share:.3g} % of the surveyed ground is nodata in the map, and is left out of the comparison. If that is much, use a map from a clearer date.</source>
      <translation>調査範囲の {share:.3g} % は分類図でデータなしのため、比較から除きます。多すぎる場合は、より晴れた日の分類図を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/raster_reference.py" />
      <source>{share:.3g} % of {source} lies on the fields that trained this map, and was left out: it agrees with them better than with other land. Use other fields, or Validation points.</source>
      <translation>{source} の {share:.3g} % はこの地図の学習に使った圃場の上にあり、他の土地よりもよく一致するため、除外しました。別の圃場か、検証点を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/reference_labels.py" />
      <source>The map has no class {name}. Choose one of: {classes}.</source>
      <translation>分類図にクラス {name} はありません。次から選んでください: {classes}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/reference_labels.py" />
      <source>The answer is ? (cannot tell) for {count} of {answered} features ({share:.3g} %), which were left out. If the map is more often wrong there, these figures flatter it: settle them if you can.</source>
      <translation>{answered} 件中 {count} 件（{share:.3g} %）の地物は回答が ?（判定不能）のため、除外しました。そこで分類図の誤りが多ければ、この数値は過大評価になります。可能なら判定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/reference_labels.py" />
      <source>Features with no class were skipped: {count}. Fill in the class column to use them.</source>
      <translation>クラスのない地物をスキップしました: {count}。使うにはクラスの列に値を入れてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/reference_labels.py" />
      <source>These classes of {source} are not in the map, so all their ground counts as missed: {classes}. If they are map classes under other names, spell them as the map does.</source>
      <translation>{source} の次のクラスは分類図にないため、その範囲はすべて見落としとして数えます: {classes}。分類図のクラスの別名であれば、分類図と同じ表記にしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/reference_labels.py" />
      <source>Pixels claimed by two classes were left out: {count}. Redraw the polygons that overlap.</source>
      <translation>2 つのクラスに含まれる画素を除外しました: {count}。重なっているポリゴンを描き直してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/reference_labels.py" />
      <source>These features of {source} cover no valid pixel, and were left out: ids {ids}. They are empty, too small, off the map or on nodata: move or redraw them.</source>
      <translation>{source} の次の地物は有効な画素を覆わないため、除きました: ID {ids}。空であるか、小さすぎるか、分類図の外またはデータなしの上にあります。移動するか描き直してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/references.py" />
      <source>Points on nodata or off the map were left out: {count}. The figures are for the observed area only.</source>
      <translation>データなしの上、または分類図の外にある点を除きました: {count} 点。数値は観測された範囲についてだけのものです。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/references.py" />
      <source>The answered points of {source} are a part of a sample: {share:.0f} % of the map or more has too few, so they cannot give its hectares. Give all the points, with no filter or selection, or choose as the zones the districts that were checked.</source>
      <translation>{source} の回答済みの点は標本の一部です。地図の {share:.0f} % 以上で点が足りないため、地図の面積は求められません。フィルタや選択をせずにすべての点を指定するか、調査した地区をゾーンに指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/references.py" />
      <source>{source} has fewer points than were drawn. The figures hold if the rest were left out by chance or by id, and not for their place or their class.</source>
      <translation>{source} の点は抽出時より少なくなっています。残りを場所やクラスではなく、偶然または id 順で除いたのであれば、数値は有効です。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/references.py" />
      <source>No point lies outside the zones, so all figures are for the ground within them.</source>
      <translation>ゾーンの外に点がないため、すべての数値はゾーン内のものです。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/references.py" />
      <source>These zones hold no point with an answer, so they get no estimate and are in no total: {zones}. To include them, draw or answer points there.</source>
      <translation>次のゾーンには回答のある点がないため、推定せず、合計にも含めません: {zones}。含めるには、そこで点を抽出するか回答してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/references.py" />
      <source>Spots to check are no part of a random sample, and were left out: {count}. Keep them in a layer of their own.</source>
      <translation>確認地点は無作為標本の一部ではないため、除外しました: {count}。別のレイヤに分けてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/references.py" />
      <source>The points of {source} are spots to check, which are no random sample: they were chosen where a map was in doubt, and it may have learnt from them. The figures describe these spots only, and have no intervals. Draw a sample with Validation points.</source>
      <translation>{source} の点は確認地点で、無作為標本ではありません。地図が迷った場所から選ばれており、地図がそこから学習した可能性もあります。数値はこれらの地点だけを表し、区間はありません。「検証点の抽出」で標本を抽出してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/references.py" />
      <source>{count} of the {total} features of {source} trained this map, and were left out: it agrees with them better than with other land. Use other fields, or Validation points.</source>
      <translation>{source} の {total} 個の地物のうち {count} 個はこの地図の学習に使われ、他の土地よりもよく一致するため、除外しました。別の圃場か、検証点を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/references.py" />
      <source>{source} trained this map, so it would flatter it. Judge the map on other fields, or with Validation points. The classifier's own report gives the accuracy on left-out fields.</source>
      <translation>{source} はこの地図の学習に使われたため、精度が過大になります。別の圃場か「検証点の抽出」で評価してください。学習から除いた圃場での精度は、分類のレポートにあります。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/sampling_frame.py" />
      <source>{share:.3g} % of the map is outside the zones, and gets no points.</source>
      <translation>地図の {share:.3g} % はゾーンの外にあり、点は置かれません。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/sampling_frame.py" />
      <source>{count} points of {source} are not in the strata in which they were drawn, so the sample cannot be added to. Give the map, zones and confidence with which it was drawn, and remove any point that was added by hand.</source>
      <translation>{source} の {count} 点が抽出時の層にないため、この標本には追加できません。抽出時の地図、ゾーン、確信度を指定し、手で加えた点があれば削除してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/sampling_frame.py" />
      <source>{source} has only a part of the points that were drawn, so the sample cannot be added to. Give all of them, answered or not, with no filter or selection.</source>
      <translation>{source} には抽出した点の一部しかないため、この標本には追加できません。回答の有無にかかわらず、フィルタや選択をせずにすべての点を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/validation_points.py" />
      <source>The count cannot be worked out from that precision. Name a target class, and ask for over 0 and up to 100 per cent.</source>
      <translation>その精度からは点数を求められません。対象クラスを指定し、0 より大きく 100 % 以下の値にしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/validation_points.py" />
      <source>No hectares of {name} can be expected here. Choose a class that the map shows.</source>
      <translation>ここでは {name} の面積は見込めません。地図にあるクラスを選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/validation_points.py" />
      <source>The map records no errors, so the count assumes that {share:.0f} % of each class is right. Answer some of the points, and run this again with them as the earlier points: the count then rests on your answers.</source>
      <translation>この地図には誤差の記録がないため、各クラスの {share:.0f} % が正しいと仮定して点数を求めました。一部の点に回答し、それを以前の検証点として再実行すると、点数は回答に基づいて求められます。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/validation_points.py" />
      <source>To know {name} within ±{precision:g} % takes over {limit:,} points. Ask for a wider interval.</source>
      <translation>{name} を ±{precision:g} % 以内で知るには {limit:,} 点を超える点が必要です。より広い区間を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/validation_points.py" />
      <source>These points should give the hectares of {name} within about ±{reached:.2g} %.</source>
      <translation>これらの点で、{name} の面積はおよそ ±{reached:.2g} % 以内で求められる見込みです。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/validation_points.py" />
      <source>Points in each class: {counts}.</source>
      <translation>クラスごとの点数: {counts}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/validation_points.py" />
      <source>{earlier} earlier points are kept, and {count} added.</source>
      <translation>以前の {earlier} 点を残し、{count} 点を追加しました。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/validation_points.py" />
      <source>No point was added, since the number of points includes the earlier ones. Raise it.</source>
      <translation>点数には以前の点も含まれるため、点は追加されませんでした。点数を増やしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/validation_points.py" />
      <source>{drawn} points were drawn instead of {count}, to give each class and zone its minimum. For fewer, lower the minimums.</source>
      <translation>各クラスと各ゾーンの最小点数を満たすため、{count} 点ではなく {drawn} 点を抽出しました。減らすには最小点数を下げてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/validation_points.py" />
      <source>The map has only {drawn} valid pixels, so each of them is a point. Ask for fewer points to get a sample.</source>
      <translation>分類図の有効な画素は {drawn} 個しかないため、そのすべてが点になります。標本にするには、点の数を減らしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/validation_points.py" />
      <source>These classes have fewer than two points, too few for a confidence interval: {classes}. Raise the minimum for each class.</source>
      <translation>次のクラスは点が 2 つ未満で、信頼区間を求められません: {classes}。各クラスの最小数を上げてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/validation_points.py" />
      <source>A sample of {count} points cannot be drawn. Ask for 1 to {limit} in all, with a minimum for each class and a seed of 0 or more.</source>
      <translation>{count} 点の標本は抽出できません。合計を 1 から {limit} とし、各クラスの最小数とシードは 0 以上にしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/zone_areas.py" />
      <source>These declared crops are not classes of the map, so it cannot confirm them: {crops}. If they are map classes under other names, spell them as the map does.</source>
      <translation>次の申告作物は分類図のクラスにないため、確認できません: {crops}。分類図のクラスの別名であれば、分類図と同じ表記にしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/zone_areas.py" />
      <source>Parcels of which less than half was observed: {count}. Check observed_pct before acting on them.</source>
      <translation>観測された部分が半分に満たない区画: {count} 件。判断の前に observed_pct を確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/zone_areas.py" />
      <source>These features are too small to hold a pixel's centre, so each takes the pixel under it and is flagged as subpixel: ids {ids}. That pixel also shows their neighbours; a finer map would not.</source>
      <translation>次の地物は小さくて画素の中心を含まないため、直下の画素を使い、subpixel の印を付けました: ID {ids}。その画素には隣接地も写っています。より細かい分類図を使えば避けられます。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/zone_areas.py" />
      <source>These features are off the map or have no geometry, and get no class: ids {ids}. Check their geometry and the map's extent.</source>
      <translation>次の地物は分類図の外にあるかジオメトリがないため、クラスが付きません: ID {ids}。ジオメトリと分類図の範囲を確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/zone_areas.py" />
      <source>These features reach beyond the map, and that part is listed as Off the map: ids {ids}. Use a map that covers them to get their full areas.</source>
      <translation>次の地物は分類図からはみ出しており、その部分は Off the map の行に示します: ID {ids}。全体の面積を得るには、これらを覆う分類図を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/zoned_map.py" />
      <source>{source} has {count} zones, and a sample can serve up to {limit}. Choose a zone column that groups them, such as the district, or count parcels with Class areas.</source>
      <translation>{source} には {count} 個のゾーンがありますが、1 つの標本で扱えるのは {limit} 個までです。地区などでまとめるゾーン列を選ぶか、筆の集計には「クラス別面積」を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/zoned_map.py" />
      <source>{source} holds no confidence or probabilities, which run from 0 to 1 or to 100. Choose the raster of that name which was made with the map.</source>
      <translation>{source} は確信度や確率 (0 から 1、または 100 まで) ではありません。地図と一緒に作られた、その名前のラスタを選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/zoned_map.py" />
      <source>These zones overlap: {zones}. The ground that they share counts in each, so they add up to more than the whole.</source>
      <translation>次のゾーンは重なっています: {zones}。重なる土地はそれぞれに数えるため、合計は全体より大きくなります。</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess/zoned_map.py" />
      <source>These zones are off the map, or wholly on its nodata, and get no figures: {zones}. Check them against the map's extent.</source>
      <translation>次のゾーンは地図の外か、全体がデータなしの上にあり、数値がありません: {zones}。地図の範囲と照らし合わせてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/change_fitting.py" />
      <source>Too few pixels or bands have values to compare all bands, so the index finds the change.</source>
      <translation>値のある画素またはバンドが少なく全バンドでは比べられないため、指数で変化を見つけます。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/change_fitting.py" />
      <source>{share:.0f} % of the pixels differ from the steadiest ground, so the threshold is doubtful. Mask clouds, and use images of one season.</source>
      <translation>画素の {share:.0f} % が最も安定した土地と異なるため、しきい値は疑わしいものです。雲をマスクし、同じ季節の画像を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/change_fitting.py" />
      <source>Ground with a magnitude above {value:g} counts as changed.</source>
      <translation>変化の大きさが {value:g} を超える地表を変化ありとします。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/change_fitting.py" />
      <source>The index has a median of {median:+.2f}, so the classes use it normalised.</source>
      <translation>指数の中央値が {median:+.2f} なので、クラス分けには正規化した指数を使います。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/change_fitting.py" />
      <source>The threshold from the data is ±{value:g}.</source>
      <translation>データから求めたしきい値は ±{value:g} です。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/change_fitting.py" />
      <source>The dates differ so much overall that the threshold is ±{value:g}, and only stark change is found. Mask clouds, and use images of one season.</source>
      <translation>2 時期の違いが全体に大きく、しきい値が ±{value:g} になるため、顕著な変化しか見つかりません。雲をマスクし、同じ季節の画像を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/change_fitting.py" />
      <source>These bands are constant or empty on one of the dates, and are left out: {bands}. Choose the bands yourself to avoid this warning.</source>
      <translation>次のバンドは一方の時期で一定値または空のため、除外しました: {bands}。バンドを自分で選べば、この警告は出ません。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/change_fitting.py" />
      <source>Only {count} sampled pixels have usable values on both dates, too few to normalise or to choose a threshold. Use a larger clear area or a lower minimum NDVI, or detect by the index with a threshold of your own, and do not normalise.</source>
      <translation>両方の時期で使える値のある標本画素が {count} 個しかなく、正規化やしきい値の決定には足りません。晴れた範囲を広げるか最小 NDVI を下げるか、しきい値を指定して指数で検出し、正規化はしないでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/change_fitting.py" />
      <source>Normalised the later image: red {red}, NIR {nir}.</source>
      <translation>後の時期の画像を正規化しました: 赤 {red}、近赤外 {nir}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/change_fitting.py" />
      <source>The two dates agree too little to fit an offset, so only a gain was removed from {bands}. The land is very uniform, or most of it changed. Include more unchanged ground, both bright and dark.</source>
      <translation>2 時期の相関が低くオフセットを求められないため、{bands} ではゲインだけを補正しました。土地が非常に一様か、大部分が変化しています。変化のない明るい場所と暗い場所を、もっと含めてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/compare_maps.py" />
      <source>{source} has no class names, so its codes are taken to mean what they do in the other map: {classes}. If they do not, give both maps the same codes.</source>
      <translation>{source} にはクラス名がないため、コードはもう一方の地図と同じ意味とみなします: {classes}。そうでなければ、両方の地図のコードをそろえてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/compare_maps.py" />
      <source>Some classes are only in the earlier map ({before}) or only in the later one ({after}), so all their area counts as changed. If some are one class under two names, rename them with Tidy map.</source>
      <translation>前の地図だけ（{before}）、または後の地図だけ（{after}）にあるクラスは、全面積が変化ありと数えられます。同じクラスの別名であれば、「地図の整形」で名前を変えてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/compare_maps.py" />
      <source>No pixel has a class in both maps. Check that they show the same place, and their nodata values.</source>
      <translation>両方の地図でクラスを持つ画素がありません。同じ場所の地図かどうかと、データなしの値を確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/compare_maps.py" />
      <source>{share:.3g} % of the area is Unclassified or nodata on one of the maps, so its change is unknown. It has its own rows in the table, and counts as neither changed nor unchanged.</source>
      <translation>面積の {share:.3g} % は一方の地図で未分類またはデータなしのため、変化が不明です。表では別の行に示し、変化ありにも変化なしにも数えません。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/date_pairs.py" />
      <source>{source}: red is band {red}, and NIR is band {nir}.</source>
      <translation>{source}: 赤はバンド {red}、近赤外はバンド {nir} です。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/date_pairs.py" />
      <source>{source} holds {count} dates. Under Advanced, give the red and NIR bands of the date that you mean.</source>
      <translation>{source} には {count} 時期が含まれています。詳細パラメータで、目的の時期の赤と近赤外のバンドを指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/date_pairs.py" />
      <source>The image given as the earlier is dated {first} and the other {second}, so they were swapped. If a date is wrong, correct it in the name of the file or its bands.</source>
      <translation>前の時期として指定された画像の日付が {first}、もう一方が {second} なので、入れ替えました。日付が誤っている場合は、ファイル名またはバンド名の日付を直してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/date_pairs.py" />
      <source>Both dates are in {source}, whose band names do not say which date each band belongs to. Give each date as an image of its own, or begin each band's name with its date.</source>
      <translation>両方の時期が {source} に入っていますが、バンド名からは各バンドの時期が分かりません。時期ごとに別の画像を指定するか、各バンド名を日付で始めてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/date_pairs.py" />
      <source>No band of {other} is known to match these bands of {source}, so they are left out: {bands}. Name the bands of both alike, or make both images with Prepare scene.</source>
      <translation>{source} の次のバンドに対応するバンドが {other} に見つからないため、除外しました: {bands}。両方のバンド名をそろえるか、両方の画像を「シーンの前処理」で作成してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/date_pairs.py" />
      <source>Bands compared: {pairs}.</source>
      <translation>比較するバンド: {pairs}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/date_pairs.py" />
      <source>The dates lie apart by amounts that differ by {size:.1f} pixels across the scene, which no shift mends, so edges show as false change. Align the later image with the Georeferencer.</source>
      <translation>2 時期のずれが場所によって {size:.1f} 画素異なり、平行移動では直せないため、境界が偽の変化として現れます。ジオリファレンサで後の画像の位置を合わせてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/date_pairs.py" />
      <source>The later image was moved by {size:.1f} pixels onto the earlier one.</source>
      <translation>後の画像を {size:.1f} 画素移動して、前の画像に重ねました。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/date_pairs.py" />
      <source>The later image is shifted by about {size:.1f} pixels from the earlier one, so edges show as false change. Switch on aligning of the dates.</source>
      <translation>後の画像が前の画像から約 {size:.1f} 画素ずれているため、境界が偽の変化として現れます。時期間の位置合わせをオンにしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/date_pairs.py" />
      <source>Both dates are the same bands of one image, so nothing can differ. Choose two dates.</source>
      <translation>2 時期とも同じ画像の同じバンドなので、違いは生じません。異なる 2 時期を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/date_pairs.py" />
      <source>The images are from different seasons ({first} and {second}), so leaf fall and harvests count as change. For lasting change, use images from the same time of year.</source>
      <translation>画像の季節が異なる（{first} と {second}）ため、落葉や収穫も変化として数えられます。恒久的な変化を調べるには、同じ季節の画像を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/date_pairs.py" />
      <source>The images differ in sensor or processing level ({first} and {second}), which can pass for change. Use two of one kind, or normalise the later image.</source>
      <translation>画像のセンサまたは処理レベルが異なり（{first} と {second}）、その差が変化に見えることがあります。同じ種類の画像を使うか、後の時期の画像を正規化してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/vegetation_change.py" />
      <source>The threshold is {value:g}, but it must lie between 0 and 1. Give one such as 0.2, or leave it empty.</source>
      <translation>しきい値が {value:g} ですが、0 と 1 の間である必要があります。0.2 などを指定するか、空欄にしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/vegetation_change.py" />
      <source>No pixel is left to compare. Check that both images have data in the same place, and that the mask and the minimum NDVI leave some of it.</source>
      <translation>比べられる画素が残っていません。両方の画像の同じ場所にデータがあるか、マスクと NDVI の下限ですべて除かれていないかを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/vegetation_change.py" />
      <source>The median of the index is {median:+.2f}, far from 0. If haze, sun or calibration differ between the dates, normalise the later image. If most of the land really changed, only a threshold of your own can be trusted.</source>
      <translation>指数の中央値が {median:+.2f} で、0 から離れています。ヘイズ・太陽高度・校正が時期によって異なる場合は、後の時期の画像を正規化してください。実際に大部分が変化した場合は、信頼できるのは自分で指定したしきい値だけです。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/vegetation_change.py" />
      <source>{count:,} pixels have a red or NIR value of zero or less, where the index means nothing, so they are Unclassified. If they are fill, declare it as nodata.</source>
      <translation>{count:,} 画素は赤または近赤外の値が 0 以下で、指数に意味がないため未分類にしました。欠測値であれば、データなしに設定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/vegetation_change.py" />
      <source>Patches under {least:g} ha are in the classes and the table, but are not regions: {count:,} patches, {area:,.2f} ha in all.</source>
      <translation>{least:g} ha 未満のまとまりはクラスと表には含まれますが、領域にはなりません: {count:,} 個、合計 {area:,.2f} ha。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/vegetation_change.py" />
      <source>Red and NIR bands</source>
      <translation>赤バンドと近赤外バンド</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/vegetation_change.py" />
      <source>Date</source>
      <translation>観測日</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/vegetation_loss.py" />
      <source>Every date is unmixed in these bands: {bands}.</source>
      <translation>すべての日付を次のバンドで分解します: {bands}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/change/vegetation_loss.py" />
      <source>Further image</source>
      <translation>その他の画像</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/answers.py" />
      <source>These spots lie off the image, on nodata or under cloud, so their answers are kept but not used: {spots}. Move them onto clear ground of the same class.</source>
      <translation>次の地点は画像の外、データなし、または雲の下にあるため、回答は残しますが使いません: {spots}。同じクラスの雲のない場所へ移動してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/answers.py" />
      <source>Answers used: {used} of {count}.</source>
      <translation>使用した回答: {count} 件中 {used} 件。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/answers.py" />
      <source>The answers name {count} new classes, and a map can have {limit} in all. Check that true_class holds classes, not notes or ids.</source>
      <translation>回答に新しいクラスが {count} 個ありますが、地図のクラスは全部で {limit} 個までです。true_class がメモや ID ではなくクラスであることを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/answers.py" />
      <source>The answers add these classes: {names}.</source>
      <translation>回答により次のクラスが追加されます: {names}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/answers.py" />
      <source>{source} has no answers yet, so it changes nothing. Fill in true_class, and save the edits.</source>
      <translation>{source} にはまだ回答がないため、何も変わりません。true_class を記入し、編集を保存してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/answers.py" />
      <source>Spots where you could not tell, which teach nothing: {count}.</source>
      <translation>判定不能のため学習に使わない地点: {count}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/answers.py" />
      <source>These answers look like slips of a class's name, and were not used: {answers}. Write one of: {names}; or for a new class, a name less like them.</source>
      <translation>次の回答はクラス名の書き間違いと思われるため、使用しませんでした: {answers}。次のいずれかを記入してください: {names}。新しいクラスの場合は、これらと紛らわしくない名前にしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/answers.py" />
      <source>These answers count as other, not as {crop}: {answers}.</source>
      <translation>次の回答は {crop} ではなく other として扱います: {answers}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/answers.py" />
      <source>The answers in {source} are not single points. Give the spots to check from an earlier run, and put whole fields among the training fields.</source>
      <translation>{source} の回答が単一のポイントではありません。以前の実行で得た確認地点を指定し、圃場全体はトレーニング圃場に加えてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/clean_map.py" />
      <source>The radius or the area is out of range. Give a radius of 0 to {limit} pixels, and an area of 0 or more.</source>
      <translation>半径または面積が範囲外です。半径は 0～{limit} 画素、面積は 0 以上にしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/clean_map.py" />
      <source>Nothing was chosen, so the map is only copied. Give an area, a radius or classes to merge.</source>
      <translation>何も指定されていないため、地図をコピーするだけです。面積、半径、統合するクラスのいずれかを指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/clean_map.py" />
      <source>The filters changed the class of {share:.3g} % of the area.</source>
      <translation>フィルタにより、面積の {share:.3g} % でクラスが変わりました。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/clean_map.py" />
      <source>Small patches with no larger one near them were kept: {count} pixels. They are islands in nodata, or the map is very speckled there: for that, raise the majority radius.</source>
      <translation>近くに大きな領域がない小領域は残しました: {count} 画素。nodata の中の孤島か、ごま塩状の場所です。後者なら多数決の半径を大きくしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/clean_map.py" />
      <source>{source} has no known pixel size, so a minimum area cannot be applied. Assign its CRS first.</source>
      <translation>{source} は画素の大きさが不明なため、最小面積を適用できません。先に CRS を設定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/clean_map.py" />
      <source>The minimum area is {count} pixels, and the limit is {limit}. Give it in hectares, of 10,000 m² each.</source>
      <translation>最小面積が {count} 画素になりますが、上限は {limit} です。ヘクタール (10,000 m²) で指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/clean_map.py" />
      <source>There is no class {name}. Choose among: {names}.</source>
      <translation>クラス {name} はありません。次から選んでください: {names}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/clean_map.py" />
      <source>{source} holds the codes {values}, but codes must be from 0 to {limit}. Set any fill value as nodata, or renumber the classes with Reclassify by table.</source>
      <translation>{source} にはコード {values} がありますが、コードは 0～{limit} でなければなりません。埋め値を nodata にするか、「区分表で再分類」で番号を付け直してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/crops.py" />
      <source>Nothing has a name yet, so the map shows the image's kinds of land as numbered groups. Name the land at each spot to check in true_class, and run again with the spots as Answers.</source>
      <translation>まだ名前がないため、地図には画像内の土地の種類が番号付きのグループとして表示されています。各確認地点の true_class に土地の名前を記入し、それを回答として再実行してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/crops.py" />
      <source>No answer names a class, so the groups are still unnamed. Answer the new spots.</source>
      <translation>クラス名のある回答がないため、グループにはまだ名前がありません。新しい地点に回答してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/crops.py" />
      <source>Every answer is {name}, so the map has no other class, and may give it to other covers. Answer the new spots, or add points on the other covers.</source>
      <translation>すべての回答が {name} なので、地図にはほかのクラスがなく、ほかの被覆もこのクラスになることがあります。新しい地点に回答するか、ほかの被覆の上に点を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/feature_choice.py" />
      <source>Green, red and NIR are bands {green}, {red} and {nir}.</source>
      <translation>緑、赤、近赤外はバンド {green}、{red}、{nir} です。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/feature_choice.py" />
      <source>{count} features were chosen, and the limit is {limit}. Choose fewer bands.</source>
      <translation>特徴量が {count} 個選ばれており、上限の {limit} を超えています。バンドを減らしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/feature_choice.py" />
      <source>Chromaticity needs three bands, as red, green and blue, but {count} were chosen. Choose three, or make the image with Season composite.</source>
      <translation>色度には赤・緑・青に割り当てる 3 バンドが必要ですが、{count} バンドが選ばれています。3 バンドを選ぶか、「多時期カラー合成」で画像を作ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/feature_choice.py" />
      <source>The bands are not 8-bit, so these ranges were stretched to 0–255: {ranges}.</source>
      <translation>バンドが 8 ビットではないため、次の範囲を 0–255 に伸張しました: {ranges}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/gaussian.py" />
      <source>The reliability is {value:g}, but it is a percentage from 1 to below 100. Write 99 for 99 %.</source>
      <translation>信頼度が {value:g} になっていますが、1 以上 100 未満の百分率で指定します。99 % なら 99 と入力してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/gaussian.py" />
      <source>Reliability classification</source>
      <translation>信頼度による分類</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/gaussian.py" />
      <source>Only {share:.0f} % of {source} looks like any class of the signatures. They may come from other units, another season or another processing level: if so, train on this image.</source>
      <translation>{source} のうち、シグネチャのいずれかのクラスに似ているのは {share:.0f} % だけです。単位、季節、処理レベルが異なる可能性があります。その場合はこの画像で学習してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/judging.py" />
      <source>{source} has only the class {name}, and Map crops needs at least two to tell apart. Add fields of the other covers, or use Map one crop.</source>
      <translation>{source} にはクラス {name} しかありませんが、「作物の分類」には 2 つ以上のクラスが必要です。ほかの被覆の圃場を追加するか、「1作物の抽出」を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/judging.py" />
      <source>{source} has too few fields to learn from and to check the map on: {counts}. It needs {least} in all, and two each in two classes. Draw more fields, each as a feature of its own. Ten of a class work well.</source>
      <translation>{source} の圃場は、学習と地図の検証には少なすぎます: {counts}。全体で {least} 以上、2 つのクラスでそれぞれ 2 以上が必要です。圃場を 1 つずつ別の地物として追加してください。1 クラスに 10 あれば十分です。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/judging.py" />
      <source>The training points lie so close together that they seem to share a few fields, so the stated accuracy flatters the map. Place points in several fields of each class.</source>
      <translation>トレーニング点が互いに近く、少数の圃場に集まっているようです。そのため表示する精度は実際より高くなります。各クラスの複数の圃場に点を置いてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/judging.py" />
      <source>Points that lie close together are left out together: {points} points count as {fields} fields.</source>
      <translation>互いに近い点はまとめて学習から除きます: {points} 点を {fields} 圃場として数えます。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/judging.py" />
      <source>Smoothing made left-out fields {loss:.1f} points less accurate, so the map is not smoothed. The fields may be only a pixel or two wide: switch smoothing off to avoid this warning.</source>
      <translation>平滑化すると学習から除いた圃場の精度が {loss:.1f} ポイント下がったため、地図は平滑化していません。圃場の幅が 1〜2 画素しかない可能性があります。この警告を避けるには平滑化をオフにしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/judging.py" />
      <source>Smoothing made this model's left-out fields less accurate, so the map is not smoothed.</source>
      <translation>このモデルでは平滑化により除外した圃場の精度が下がったため、地図は平滑化しません。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/judging.py" />
      <source>On left-out fields the map finds under half of these classes, so their hectares are not to be trusted: {classes}. Add fields or dates, or merge them with the classes that they resemble.</source>
      <translation>次のクラスは、学習から除いた圃場で半分も検出されないため、面積を信頼できません: {classes}。圃場や日付を追加するか、似ているクラスと統合してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/judging.py" />
      <source>These classes have a single field: {classes}. They are mapped, but cannot be checked, and the stated accuracy leaves them out. Add fields of them.</source>
      <translation>クラス {classes} には圃場が 1 つしかありません。分類はしますが検証できないため、表示する精度には含みません。圃場を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/kinds.py" />
      <source>Kind {number}</source>
      <translation>種類 {number}</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/matched_image.py" />
      <source>{source} is of another season than the model, or has too little of it yet. It has {given}, and the model was trained on {trained}. That gives {count} of its features, and it needs {least}. Add images of those times of year, or train on this image.</source>
      <translation>{source} はモデルと季節が異なるか、作期のうちまだ短い期間しか含んでいません。画像の日付は {given}、モデルの学習日は {trained} です。得られる特徴量は {count} 個で、{least} 個が必要です。その時期の画像を追加するか、この画像で学習してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/matched_image.py" />
      <source>{source} lacks too many of the bands that the model was trained on: {missing}. It has {given}. Give an image with those bands, or train on this one.</source>
      <translation>{source} には、モデルの学習に使われたバンドの多くがありません: {missing}。画像にあるのは {given} です。それらのバンドを持つ画像を指定するか、この画像で学習してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/matched_image.py" />
      <source>The values of {source} (about {seen:.3g}) are in other units than those that were trained on (about {trained:.3g}). Give the image the same scale, or train on it.</source>
      <translation>{source} の値（約 {seen:.3g}）は学習に使った値（約 {trained:.3g}）と単位が異なります。画像を同じスケールにするか、この画像で学習してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/matched_image.py" />
      <source>{source} shows the land that was trained on, but hardly a pixel is as it was, as happens with other snow, haze or weather. Each band was given the training's mean and spread, which assumes that the land is used much as before. If it is not, as after a flood or a drought, train on this image.</source>
      <translation>{source} は学習に使った土地を写していますが、学習時と似た画素がほとんどありません。積雪、もや、天候が異なるとこうなります。各バンドの平均とばらつきを学習時に合わせました。これは土地利用が以前とほぼ同じであることを前提とします。洪水や干ばつの後などでそうでない場合は、この画像で学習してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/matched_image.py" />
      <source>The bands or dates of {source} seem to be in another order than those that were trained on: rearranged, its values fit the training far better. Name the bands and their dates, or put them in the same order.</source>
      <translation>{source} のバンドまたは日付は、学習時と順序が異なるようです。並べ替えると、値が学習データにはるかによく合います。バンドに名前と日付を付けるか、同じ順序に並べてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/matched_image.py" />
      <source>The values of {source} do not fit the training, and there are no band names and dates to show that it is the same kind of image. It may be of another season, or have other bands. Give both images band names and dates, or train on this one.</source>
      <translation>{source} の値は学習データに合わず、同じ種類の画像であることを示すバンド名と日付もありません。季節またはバンドが異なる可能性があります。両方の画像にバンド名と日付を付けるか、この画像で学習してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/matched_image.py" />
      <source>The model's bands are read from {source}: {pairs}.</source>
      <translation>モデルのバンドは {source} から次のように読み取ります: {pairs}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/matched_image.py" />
      <source>The model's {date} is read from: {dates}.</source>
      <translation>モデルの {date} は次の日付から読み取ります: {dates}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/matched_image.py" />
      <source>These bands of {source} are in other units than the training, and were brought to its units by ×{gain:g} {offset:+g}: {bands}. To be sure, give both images the same scale.</source>
      <translation>{source} の次のバンドは学習時と単位が異なるため、×{gain:g} {offset:+g} で学習時の単位に合わせました: {bands}。確実を期すには、両方の画像のスケールをそろえてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/matched_image.py" />
      <source>Names and dates do not prove this matching, so it was checked by the values.</source>
      <translation>名前と日付だけではこの対応を確かめられないため、値で確認しました。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/matched_image.py" />
      <source>The season is under way: {source} ends on {last}, and {count} of the model's {total} dates are still to come. They are gaps, so the map is less sure. The report of the training shows how accurate it is by this time of year.</source>
      <translation>作期の途中です。{source} は {last} で終わり、モデルの {total} 日付のうち {count} 日付はこれからです。これらは欠測として扱うため、地図の確信度は下がります。この時期までの精度は、学習時のレポートで確認できます。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/matched_image.py" />
      <source>{source} has nothing for these dates or bands of the model: {missing}. They are gaps, so the map is less sure. Add them if you can.</source>
      <translation>{source} には、モデルの次の日付またはバンドに当たるものがありません: {missing}。欠測として扱うため、地図の確信度は下がります。可能であれば追加してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/matched_image.py" />
      <source>{source} holds more than one of the model's seasons. The map is of {used}, and leaves out {others}. For another season, give only its dates.</source>
      <translation>{source} には、モデルの作期が複数含まれています。地図は {used} のもので、{others} は使っていません。別の作期を地図にするには、その日付だけを指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/one_crop.py" />
      <source>Map of {crop}</source>
      <translation>{crop} の分布図</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/one_crop.py" />
      <source>Nearly all of the image looks like {crop}, so there is little to learn it against. If other cover is there, add dates on which it differs, or fields of it.</source>
      <translation>画像のほぼ全体が {crop} に似ているため、比べる対象がほとんどありません。他の被覆がある場合は、違いが現れる日付か、その圃場を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/one_crop.py" />
      <source>Refining dropped {count} training pixels.</source>
      <translation>精選により、トレーニング画素を {count} 個除きました。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/one_crop.py" />
      <source>{crop} has too few training fields on clear ground: {count}. At least {least} are needed to see how its fields differ, and 15 are better. Draw more, each as a feature of its own.</source>
      <translation>雲のない場所にある {crop} のトレーニング圃場が少なすぎます: {count}。圃場ごとの違いを知るには最低 {least} 必要で、15 あるとより良くなります。それぞれ別の地物として圃場を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/one_crop.py" />
      <source>The image has almost no clear ground outside the training fields, and the crop is learnt against that ground. Use a larger image or mask.</source>
      <translation>トレーニング圃場の外に、雲のない土地がほとんどありません。作物はその土地と比べて学習します。より広い画像またはマスクを使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/one_crop.py" />
      <source>One crop must be chosen, and the classes are: {names}. Type its name under Crop, or map them all with Map crops.</source>
      <translation>作物を1つ選ぶ必要があります。クラスは次のとおりです: {names}。「作物」に名前を入力するか、「作物の分類」ですべてを分類してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/paddy.py" />
      <source>The model's period began on {trained}, so this one begins on {start}.</source>
      <translation>モデルの期間は {trained} に始まっていたため、今回の期間は {start} から始めます。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/paddy.py" />
      <source>{source} was trained on series of {trained}, and these are of {given}. Give what it was trained on, or train a new model.</source>
      <translation>{source} は {trained} の時系列でトレーニングされていますが、指定されたのは {given} です。トレーニングと同じ種類の時系列を指定するか、新しいモデルを作ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/paddy.py" />
      <source>{source} was trained without {name}, so that series was ignored. To use it, train a new model.</source>
      <translation>{source} は {name} なしでトレーニングされているため、その時系列は無視しました。使うには、新しいモデルを作ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/paddy.py" />
      <source>Radar pixels averaged each way: {window}.</source>
      <translation>レーダーを平均する縦横のピクセル数: {window}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/paddy.py" />
      <source>Training pixels with a gap of {days} days or more were left out: {count}. Classes lost that way: {classes}. Add dates, or fields where the sky was clearer.</source>
      <translation>{days} 日以上の欠測があるトレーニング画素を除きました: {count} 画素。そのために失われたクラス: {classes}。日付を追加するか、より晴れていた場所の圃場を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/paddy.py" />
      <source>The usable training fields have fewer than two classes. Add fields of the other cropping systems, and of the land that is not cropped.</source>
      <translation>使えるトレーニング圃場のクラスが 2 つ未満です。他の作付体系の圃場と、作付のない土地を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/paddy.py" />
      <source>The order and the NDVI gates belong to the published method, and were ignored. Clear them, or choose that method.</source>
      <translation>順序と NDVI のしきい値は論文どおりの手法のものなので、無視しました。空欄にするか、その手法を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/paddy.py" />
      <source>Cloud hides the NDVI of nearly all the training fields of {classes}, so radar alone is used. To use both, add fields where the sky was clearer.</source>
      <translation>{classes} のトレーニング圃場のほぼすべてで NDVI が雲に隠れているため、レーダーだけを使います。併用するには、晴れの多かった場所の圃場を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/paddy.py" />
      <source>The published method tests NDVI first, and there is none. Choose the shift-invariant one.</source>
      <translation>論文の手法は最初に NDVI を調べますが、NDVI がありません。シフト不変の手法を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/paddy.py" />
      <source>Only {count} training pixels make a shaky fit. Add fields.</source>
      <translation>トレーニング画素が {count} 個しかなく、学習が不安定です。圃場を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/paddy.py" />
      <source>These classes have one field, so their accuracy is unknown: {classes}. Add fields.</source>
      <translation>次のクラスは圃場が 1 つだけなので、精度は不明です: {classes}。圃場を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/paddy.py" />
      <source>Order of the cascade: {names}.</source>
      <translation>段階的判別の順序: {names}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/paddy.py" />
      <source>The model was trained on dates {trained:g} days apart, and these are {step:g} days apart, so short crops look different. Check the map against known fields.</source>
      <translation>モデルは {trained:g} 日間隔の日付で学習しましたが、今回は {step:g} 日間隔なので、短い作付の見え方が変わります。既知の圃場で分類図を確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/paddy.py" />
      <source>About {share:.0f} % of the pixels look unlike all the training fields, and are Unclassified. Train with fields of every cover in this area.</source>
      <translation>ピクセルの約 {share:.0f} % はどの教師圃場にも似ていないため、未分類です。この地域のすべての被覆の圃場で学習してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/parcels.py" />
      <source>Found in the image</source>
      <translation>画像から抽出</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/parcels.py" />
      <source>These parcels cover no valid pixel, and have no class: ids {ids}. They are smaller than a pixel, off the image, masked or on nodata.</source>
      <translation>有効な画素を含まないため、クラスのない区画があります: ID {ids}。1 画素より小さいか、画像の外、マスクの外、またはデータなしの場所にあります。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/pipeline.py" />
      <source>The classes must come from training fields, or from a saved model or signatures. Give one of the two.</source>
      <translation>クラスは、トレーニング圃場か、保存したモデルまたはシグネチャから決めます。どちらか一方を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/pipeline.py" />
      <source>The saved model or signatures fix the bands, features and method, so those chosen here were ignored. To choose others, give training fields instead.</source>
      <translation>バンド・特徴量・手法は保存したモデルまたはシグネチャで決まるため、ここでの選択は無視しました。変えるには、代わりにトレーニング圃場を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/pipeline.py" />
      <source>{source} has no valid pixel to map. Check its nodata values, and any mask.</source>
      <translation>{source} には、分類できる有効な画素がありません。データなしの値とマスクを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/scene_fit.py" />
      <source>The image is large, so a small network learnt the model's map, and draws most of it.</source>
      <translation>画像が大きいため、小さなニューラルネットワークがモデルの地図を学習し、その大部分を描画します。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/scene_fit.py" />
      <source>{share:.3g} % of the area is seen in too few bands or dates, and is Unclassified. The other classes' hectares omit it. More dates would reduce it.</source>
      <translation>面積の {share:.3g} % は、観測されたバンドや日付が少なすぎるため未分類です。ほかのクラスの面積には含まれません。日付を増やすと減らせます。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/scene_fit.py" />
      <source>Smoothed</source>
      <translation>平滑化</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/scene_fit.py" />
      <source>Yes</source>
      <translation>はい</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/scene_fit.py" />
      <source>No</source>
      <translation>いいえ</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/scenes.py" />
      <source>The radar bands are used in decibels.</source>
      <translation>レーダーのバンドはデシベルで使います。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/scenes.py" />
      <source>Left out, being constant or nearly always hidden in the training fields: {features}. Choose the bands yourself to avoid this warning.</source>
      <translation>トレーニング圃場で値が一定か、ほとんど観測されていないため除外しました: {features}。この警告を避けるには、バンドを自分で選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/scenes.py" />
      <source>{source} is blank: every pixel is nodata, or they all have the same values. Check the image, its cloud and any mask.</source>
      <translation>{source} は空白です。すべてのピクセルが nodata か、すべて同じ値です。画像、雲、マスクを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/spots.py" />
      <source>{count} spots to check cannot be given. Ask for 0 to {limit} in one round.</source>
      <translation>{count} か所の確認地点は出力できません。1回につき 0 から {limit} を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/spots.py" />
      <source>Only {found} places are left to check, of the {count} asked for. The rest of the image is already known or hidden: ask for fewer.</source>
      <translation>指定された {count} か所のうち、確認できる場所は {found} か所だけです。画像の残りは既知か、隠れています。数を減らしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/suspects.py" />
      <source>These training features look mislabelled: ids {ids}.</source>
      <translation>ラベルの誤りが疑われるトレーニング地物: ID {ids}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/training_statistics.py" />
      <source>These classes will be confused (Jeffries–Matusita distance, of at most 2): {pairs}. Add an image of another date, or merge them.</source>
      <translation>次のクラスは混同されます（Jeffries–Matusita 距離、最大 2）: {pairs}。別の時期の画像を追加するか、クラスを統合してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/training_statistics.py" />
      <source>These training features do not look like the rest of their class: ids {ids}. Check their labels and outlines.</source>
      <translation>次のトレーニング地物は、同じクラスの他の地物と似ていません: ID {ids}。ラベルと輪郭を確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/classify/training_statistics.py" />
      <source>The layer of fields has columns for the first {count} features only. See the signatures for the rest.</source>
      <translation>圃場レイヤの列は、最初の {count} 個の特徴量だけです。残りはシグネチャを参照してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/by_date.py" />
      <source>No band of {date} is known to match these chosen bands: {bands}. Choose bands that every date has, or name the bands of all dates alike.</source>
      <translation>選択した次のバンドに対応するバンドが {date} に見つかりません: {bands}。全日付にあるバンドを選ぶか、全日付のバンド名をそろえてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/by_date.py" />
      <source>{dates}: {message}</source>
      <translation>{dates}: {message}</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/by_date.py" />
      <source>The bands of {source} have no dates, so it cannot be unmixed by date. Put each date in its file's name and join the files with Stack scenes, or begin each band's name with a date such as 2024-06-30.</source>
      <translation>{source} のバンドには日付がないため、日付ごとに分解できません。各ファイル名に日付を入れて「シーンの結合」でまとめるか、各バンド名を 2024-06-30 のような日付で始めてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/by_date.py" />
      <source>These bands of {source} have no date, and are left out: {bands}. To use them, date their names.</source>
      <translation>{source} の次のバンドには日付がないため、除外しました: {bands}。使うには、バンド名に日付を入れてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/by_date.py" />
      <source>The date {date} gets no cover. {reason}</source>
      <translation>{date} の被覆率は求められません。{reason}</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/by_date.py" />
      <source>These dates get no cover, since an endmember has no clear training pixel on them: {dates}. Draw fields for it on ground that is clear on those dates, or give an endmember table.</source>
      <translation>次の日付は、雲のないトレーニング画素を持たないエンドメンバーがあるため、被覆率を求められません: {dates}。その日付で雲のない場所に圃場を描くか、エンドメンバー表を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/cover_maps.py" />
      <source>Few or no pixels have data in every band. Check the nodata value, the bands and any mask.</source>
      <translation>すべてのバンドにデータのある画素が、ほとんどまたはまったくありません。データなしの値、バンド、マスクを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/cover_maps.py" />
      <source>No mixture of the endmembers fits {share:.0f} % of the pixels, so their fractions mean little. A material is missing, or the spectra are from other units, bands or dates. The residual of Unmix shows where: add an endmember for what is there.</source>
      <translation>画素の {share:.0f} % はエンドメンバーのどの混合にも合わず、その被覆率にはあまり意味がありません。構成要素が足りないか、スペクトルの単位・バンド・時期が異なります。「ミクセル分解」の残差で場所を確認し、そこにあるもののエンドメンバーを追加してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/endmember_sources.py" />
      <source>These bands of {raster} hold no data: {bands}. Choose the others.</source>
      <translation>{raster} の次のバンドにはデータがありません: {bands}。他のバンドを選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/endmember_sources.py" />
      <source>No pixel was found with data in every band of {raster}. Check its nodata value, the bands and any mask.</source>
      <translation>{raster} のすべてのバンドにデータのある画素が見つかりません。データなしの値、バンド、マスクを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/endmember_sources.py" />
      <source>These classes have too few pixels, or no spread in some band, and borrow the others' standard deviation: {classes}. Draw more or larger fields for them.</source>
      <translation>次のクラスは画素が少なすぎるか、ばらつきのないバンドがあるため、他のクラスの標準偏差で代用します: {classes}。圃場を増やすか、大きく描いてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/estimate_endmembers.py" />
      <source>The mask and the choice of bands apply only to an image, and were ignored. To use fewer bands, remove rows from the table.</source>
      <translation>マスクとバンドの選択は画像にだけ使うため、無視しました。バンドを減らすには、表から行を削除してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/estimate_endmembers.py" />
      <source>Spectra</source>
      <translation>スペクトル</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/estimate_endmembers.py" />
      <source>The greenest cover and the full-cover NDVI do not apply to the purest pixels. Clear them, or choose the crop and soil method.</source>
      <translation>最も緑の濃いサンプルの被覆率と完全被覆の NDVI は、「最も純粋な画素」には使えません。空欄にするか、作物と土壌の手法を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/estimate_endmembers.py" />
      <source>Samples</source>
      <translation>サンプル</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/estimate_endmembers.py" />
      <source>The mixed samples must come from an image or from a table of spectra. Give one of the two.</source>
      <translation>混合サンプルには、画像またはスペクトルの表が必要です。どちらか一方を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/estimate_endmembers.py" />
      <source>A table of spectra has no map. Skip the cover raster, or give an image.</source>
      <translation>スペクトルの表からは地図を作れません。被覆率のラスタを省略するか、画像を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/estimate_endmembers.py" />
      <source>{count} endmembers cannot be estimated. Ask for 2 to {limit}, the limit.</source>
      <translation>{count} 個のエンドメンバーは推定できません。2 から上限の {limit} までで指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/estimate_endmembers.py" />
      <source>The full-cover NDVI needs a red and a near-infrared band, and none is known. Give wavelengths or the two bands, or use the cover of the greenest sample.</source>
      <translation>完全被覆の NDVI には赤バンドと近赤外バンドが必要ですが、どれかわかりません。波長または 2 つのバンドを指定するか、最も緑の濃いサンプルの被覆率を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/estimate_endmembers.py" />
      <source>There are {count} samples with {bands} bands, and at least two of each are needed. Give more spectra, more bands or a larger mask.</source>
      <translation>サンプルが {count} 個、バンドが {bands} 個ですが、どちらも 2 つ以上必要です。スペクトルやバンドを増やすか、マスクを広げてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/estimate_endmembers.py" />
      <source>Pixels that are zero in every band were left out of the estimate. Declare 0 as nodata.</source>
      <translation>すべてのバンドが 0 の画素は、推定から除きました。0 をデータなしに設定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/estimate_endmembers.py" />
      <source>These spectra of {source} have no values: {names}. Remove them.</source>
      <translation>{source} の次のスペクトルには値がありません: {names}。削除してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/estimate_endmembers.py" />
      <source>Bands at which a spectrum of {source} is blank were left out: {count}. Fill them in to use them.</source>
      <translation>{source} のスペクトルに空欄のあるバンドを除きました: {count} バンド。使うには値を記入してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/estimate_endmembers.py" />
      <source>The red and near-infrared bands are not among the chosen bands. Add them.</source>
      <translation>選んだバンドに赤バンドと近赤外バンドが含まれていません。追加してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/estimate_endmembers.py" />
      <source>NDVI takes {red} as red and {nir} as near infrared.</source>
      <translation>NDVI には、赤として {red}、近赤外として {nir} を使います。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/unmix.py" />
      <source>The bands of the output are the fractions of {names}.</source>
      <translation>出力のバンドは、{names} の被覆率です。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/unmix.py" />
      <source>The {count} dates are unmixed as one spectrum, as the bands or the table ask.</source>
      <translation>バンドまたは表の指定に従い、{count} 時期を 1 つのスペクトルとして分解します。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/unmix.py" />
      <source>{source} holds {count} dates, and each is unmixed apart.</source>
      <translation>{source} には {count} 時期が含まれており、時期ごとに分解します。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/unmix.py" />
      <source>The endmembers must come from training fields or from a table. Give one of the two.</source>
      <translation>エンドメンバーには、トレーニング圃場または表が必要です。どちらか一方を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/cover/unmix.py" />
      <source>The standardised distance needs each class's standard deviation, which a table lacks. Give training fields, or choose fully constrained least squares.</source>
      <translation>標準化距離には各クラスの標準偏差が必要ですが、表にはありません。トレーニング圃場を指定するか、完全制約付き最小二乗法を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/fields/find_fields.py" />
      <source>The detail or the area is out of range. Give a detail of −{limit} to {limit}, and an area of 0 or more.</source>
      <translation>細かさまたは面積が範囲外です。細かさは −{limit}～{limit}、面積は 0 以上にしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/fields/find_fields.py" />
      <source>{source} is radar, whose speckle hides most field edges. Check the outlines, or find the fields in an optical image.</source>
      <translation>{source} はレーダー画像で、スペックルがほとんどの圃場境界を隠します。輪郭を確認するか、光学画像で圃場を抽出してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/fields/find_fields.py" />
      <source>{source} is too small to show the edges of fields: {width} × {height} pixels. Give an image that holds several whole fields.</source>
      <translation>{source} は {width} × {height} 画素で、圃場の境界を示すには小さすぎます。複数の圃場全体を含む画像を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/fields/find_fields.py" />
      <source>The pixels are averaged {factor} × {factor}, to the scale of fields.</source>
      <translation>圃場の尺度に合わせて、画素を {factor} × {factor} で平均します。</translation>
    </message>
    <message>
      <location filename="../core/jobs/fields/find_fields.py" />
      <source>No piece of {source} with data is as large as a field. Check any mask, and lower any minimum area.</source>
      <translation>{source} のデータがある部分に、圃場ほどの大きさのものがありません。マスクを確認し、最小面積を下げてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/fields/find_fields.py" />
      <source>Found {count} fields. {clear} have a clear outline, and cover {share:.0f} % of the ground.</source>
      <translation>{count} 筆の圃場を抽出しました。うち {clear} 筆は輪郭が鮮明で、地表の {share:.0f} % を占めます。</translation>
    </message>
    <message>
      <location filename="../core/jobs/fields/find_fields.py" />
      <source>No edge between fields was found in {source}. It may lie inside one field or show no farmland: give a larger image, or raise the detail.</source>
      <translation>{source} に圃場の境界が見つかりませんでした。1 筆の圃場の内部か、農地が写っていない可能性があります。より広い画像を指定するか、細かさを上げてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/fields/find_fields.py" />
      <source>The fields of {source} are probably too small for its pixels, so an outline may hold several. A field needs about 50 pixels: use a finer image if there is one.</source>
      <translation>{source} の圃場は画素に対して小さすぎると思われ、1 つの輪郭に複数の圃場が入ることがあります。圃場には約 50 画素が必要です。あればより高解像度の画像を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/fields/imagery.py" />
      <source>{source} is a class map, not an image. Give the image that it was made from; or for a polygon of each patch of a class, use Polygonize.</source>
      <translation>{source} は画像ではなく分類図です。元の画像を指定してください。クラスの塊ごとのポリゴンが必要なら「ポリゴン化」を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/fields/imagery.py" />
      <source>{source} is constant, or has too few valid pixels, so it shows no edges of fields. Check the image, its nodata values, and any mask.</source>
      <translation>{source} は値が一定か有効な画素が少なすぎるため、圃場の境界がありません。画像、データなしの値、マスクを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/fields/picking.py" />
      <source>{source} has no data there. Click inside a field of that image.</source>
      <translation>{source} はその場所にデータがありません。その画像の圃場の内側をクリックしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/fields/picking.py" />
      <source>No outline closes round that place. Raise the detail, or draw a polygon there yourself.</source>
      <translation>その場所を囲む輪郭がありません。細かさを上げるか、自分でポリゴンを描いてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/fields/scale.py" />
      <source>{source} has no polygon on the image. Draw the whole outlines of a few usual fields.</source>
      <translation>{source} には画像上のポリゴンがありません。標準的な圃場をいくつか選び、全体の輪郭を描いてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/fields/scale.py" />
      <source>No example covers valid pixels of one field's size. Draw the outlines of a few usual fields, clear of cloud and inside any mask.</source>
      <translation>圃場 1 筆ほどの有効な画素を覆う見本がありません。雲のない、マスクの内側の標準的な圃場の輪郭をいくつか描いてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/fields/scale.py" />
      <source>The examples set the scale: {matched} of {count} are found.</source>
      <translation>見本から尺度を決めました。{count} 筆のうち {matched} 筆が抽出されます。</translation>
    </message>
    <message>
      <location filename="../core/jobs/fields/scale.py" />
      <source>Few of the examples are found at any scale. Check that each is one whole field, and that the image shows its edges.</source>
      <translation>どの尺度でも見本がほとんど抽出されません。それぞれが圃場 1 筆の全体であり、画像に境界が写っていることを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/inspection/curves.py" />
      <source>Spectrum</source>
      <translation>スペクトル</translation>
    </message>
    <message>
      <location filename="../core/jobs/inspection/curves.py" />
      <source>Band {name} by date</source>
      <translation>バンド {name} の時系列</translation>
    </message>
    <message>
      <location filename="../core/jobs/inspection/curves.py" />
      <source>{name} by date</source>
      <translation>{name} の時系列</translation>
    </message>
    <message>
      <location filename="../core/jobs/inspection/pixels.py" />
      <source>Confidence: {value:.3g}</source>
      <translation>確信度: {value:.3g}</translation>
    </message>
    <message>
      <location filename="../core/jobs/inspection/pixels.py" />
      <source>The map no longer agrees with the files that it was made with. Make it again.</source>
      <translation>分類図が、作成時のファイルと一致しなくなっています。作り直してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/inspection/pixels.py" />
      <source>Seasons in NDVI</source>
      <translation>NDVI の作期</translation>
    </message>
    <message>
      <location filename="../core/jobs/inspection/pixels.py" />
      <source>Seasons in VH (dB)</source>
      <translation>VH（dB）の作期</translation>
    </message>
    <message>
      <location filename="../core/jobs/inspection/pixels.py" />
      <source>{first} to {last}: a crop</source>
      <translation>{first}〜{last}: 作付</translation>
    </message>
    <message>
      <location filename="../core/jobs/inspection/pixels.py" />
      <source>{first} to {last}: rejected, {reason}</source>
      <translation>{first}〜{last}: 棄却（{reason}）</translation>
    </message>
    <message>
      <location filename="../core/jobs/inspection/pixels.py" />
      <source>No season: the curve never rises and falls enough.</source>
      <translation>作期なし: 曲線に十分な上昇と下降がありません。</translation>
    </message>
    <message>
      <location filename="../core/jobs/inspection/pixels.py" />
      <source>{year}: {doubt}</source>
      <translation>{year} 年: {doubt}</translation>
    </message>
    <message>
      <location filename="../core/jobs/inspection/pixels.py" />
      <source>Crops in {year}: {count}, of which flooded: {rice}</source>
      <translation>{year} 年の作付回数: {count}（うち湛水: {rice}）</translation>
    </message>
    <message>
      <location filename="../core/jobs/inspection/pixels.py" />
      <source>Crops in {year}: {count}</source>
      <translation>{year} 年の作付回数: {count}</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/fetch_scenes.py" />
      <source>its bands lie in different places</source>
      <translation>バンドごとに位置が異なります</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/fetch_scenes.py" />
      <source>{scene} could not be fetched ({reason}), and is left out. Run again with the same folder to try it once more, or download it by hand.</source>
      <translation>{scene} を取得できなかったため（{reason}）、除外します。同じフォルダで再実行してもう一度試すか、手動でダウンロードしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/fetch_scenes.py" />
      <source>{path} was not made by Get imagery, or is damaged, and would be replaced. Move it, or choose another folder.</source>
      <translation>{path} は「衛星画像の取得」で作ったものでないか壊れており、上書きされてしまいます。移動するか、別のフォルダを選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/get_imagery.py" />
      <source>Found {count} dates. With the bands {bands} at {size:g} m, each takes {each:.1f} MB on disk, and all {total:.0f} MB.</source>
      <translation>{count} 個の日付が見つかりました。バンド {bands}、解像度 {size:g} m では、ディスク上で 1 日付あたり {each:.1f} MB、合計 {total:.0f} MB です。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/get_imagery.py" />
      <source>The period is empty. Give a first date, and a last date that is not before it.</source>
      <translation>期間が空です。最初の日付と、それ以降の最後の日付を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/get_imagery.py" />
      <source>A resolution of {size:g} m is outside {low} to {high} m. Give it in metres, or leave it empty.</source>
      <translation>解像度 {size:g} m は {low}〜{high} m の範囲外です。メートルで指定するか、空欄にしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/get_imagery.py" />
      <source>The cloud limit or the cloud buffer is out of range. Give 0 to 100 %, and 0 to {limit} m.</source>
      <translation>雲量の上限か雲のバッファが範囲外です。0〜100 %、0〜{limit} m で指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/get_imagery.py" />
      <source>{host} has no scene of {collections} from {first} to {last} at this place (west, south, east, north: {box}). Check the place and its CRS, or choose a longer period or another source.</source>
      <translation>{host} には、この場所（西、南、東、北: {box}）の {first} から {last} までの {collections} のシーンがありません。場所と CRS を確認するか、期間を延ばすか、別の衛星を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/get_imagery.py" />
      <source>The scenes have no band called {names}, or their sensors number it differently. Choose from {bands}, separated by commas.</source>
      <translation>シーンに {names} というバンドがないか、センサーによって番号が異なります。{bands} からカンマ区切りで選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/get_imagery.py" />
      <source>{date}: {scenes}.</source>
      <translation>{date}: {scenes}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/get_imagery.py" />
      <source>{count} finished scenes stay in the folder, and will not be fetched again.</source>
      <translation>取得済みの {count} シーンはフォルダに残り、再取得されません。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/get_imagery.py" />
      <source>{date}: already in the folder.</source>
      <translation>{date}: すでにフォルダにあります。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/get_imagery.py" />
      <source>{date}: fetched. It covers {covered:.0f} % of the area, with {cloud:.0f} % cloud.</source>
      <translation>{date}: 取得しました。地域の {covered:.0f} % を覆い、雲量は {cloud:.0f} % です。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/get_imagery.py" />
      <source>{date}: left out, with {cloud:.0f} % cloud and shadow over the area.</source>
      <translation>{date}: 地域の {cloud:.0f} % が雲と影のため除外しました。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/get_imagery.py" />
      <source>{date}: left out, having only fill in the area.</source>
      <translation>{date}: 地域内に観測値がないため除外しました。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/get_imagery.py" />
      <source>No date is clear enough: the clearest has {cloud:.0f} % cloud and shadow over the study area. Allow more cloud, choose a longer period, or use Sentinel-1, which sees through it.</source>
      <translation>十分に晴れた日付がありません。最も晴れた日でも対象地域の {cloud:.0f} % が雲と影です。雲量の上限を上げるか、期間を延ばすか、雲を透過する Sentinel-1 を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/get_imagery.py" />
      <source>No scene could be fetched ({reasons}): {scenes}. Choose another catalogue, or download them by hand.</source>
      <translation>シーンを 1 つも取得できませんでした（{reasons}）: {scenes}。別のカタログを選ぶか、手動でダウンロードしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/get_imagery.py" />
      <source>The scenes found have only fill in the study area. Choose a longer period or another source.</source>
      <translation>見つかったシーンには対象地域内の観測値がありません。期間を延ばすか、別の衛星を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/get_imagery.py" />
      <source>The folder also holds rasters that are no part of this result: {files}. Move them away before you give the folder to Build time series.</source>
      <translation>フォルダには今回の結果に含まれないラスタもあります: {files}。フォルダを「時系列の作成」に渡す前に移動してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/mask_clouds.py" />
      <source>{quality} covers only part of {source}, so the rest would keep its clouds. Join its tiles, or cut the image to it, with Stack scenes.</source>
      <translation>{quality} は {source} の一部しか覆っていないため、残りの部分に雲が残ります。「シーンの結合」で品質ラスタのタイルをつなぐか、画像をその範囲に切り出してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/mask_clouds.py" />
      <source>Quality bands of {source} ({coding}): {bands}.</source>
      <translation>{source} の品質バンド（{coding}）: {bands}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/mask_clouds.py" />
      <source>{source} may not mark shadows, so check whether they remain. A cloud buffer removes some.</source>
      <translation>{source} は影を示していない可能性があるため、影が残っていないか確認してください。雲のバッファで一部を除けます。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/pan_bands.py" />
      <source>{source} has {count} bands, so it is not a pan band. Check that the two inputs are not swapped. Sentinel-2 and Landsat Level 2 products have no pan band: use Landsat Level 1.</source>
      <translation>{source} には {count} バンドあるため、パンクロバンドではありません。2 つの入力が逆になっていないか確認してください。Sentinel-2 と Landsat のレベル 2 にはパンクロバンドがないので、Landsat のレベル 1 を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/pan_bands.py" />
      <source>The HSV swap needs three bands, and has {count}. Choose three, or use detail injection.</source>
      <translation>HSV 置換には 3 バンドが必要ですが、{count} バンドです。3 つ選ぶか、細部注入を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/pan_bands.py" />
      <source>The wavelengths do not say which bands the pan band spans, so green, red and NIR were taken, as for Landsat 7. For Landsat 8 and 9, choose blue, green and red.</source>
      <translation>パンクロバンドの波長域にあるバンドが波長からわからないため、Landsat 7 と同じく緑・赤・近赤外を使いました。Landsat 8 と 9 では、青・緑・赤を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/pan_bands.py" />
      <source>The wavelengths do not say which bands of {source} the pan band spans. Choose three bands (2, 3 and 4 of Landsat 7, 8 or 9), or use detail injection.</source>
      <translation>{source} のどのバンドがパンクロバンドの波長域にあるか、波長からはわかりません。3 バンド（Landsat 7、8、9 では 2、3、4）を選ぶか、細部注入を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/pan_bands.py" />
      <source>The HSV swap uses these bands: {bands}.</source>
      <translation>HSV 置換には次のバンドを使います: {bands}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/pan_bands.py" />
      <source>The pan band does not span {bands}, so the HSV swap distorts their brightness. Choose bands that it spans, or use detail injection.</source>
      <translation>{bands} はパンクロバンドの波長域の外にあるため、HSV 置換では明るさがゆがみます。波長域内のバンドを選ぶか、細部注入を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/pan_bands.py" />
      <source>The pan band does not span {bands}, so their detail is inferred from other wavelengths. Check fine patterns of NDVI against the original image.</source>
      <translation>{bands} はパンクロバンドの波長域の外にあるため、その細部は他の波長から推定したものです。NDVI の細かな模様は元の画像と照らし合わせてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/pan_bands.py" />
      <source>The bands and the pan band are from different dates ({dates}), so the detail may show other ground. Use the pan band of the same scene.</source>
      <translation>バンドとパンクロバンドの日付が異なる（{dates}）ため、細部が別の地表の状態を示しているおそれがあります。同じシーンのパンクロバンドを使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/pansharpen.py" />
      <source>The pixels of {pan} are no finer than those of {image}, so it has no detail to add. Give the bands at their original resolution, and check that the inputs are not swapped.</source>
      <translation>{pan} の画素は {image} の画素より細かくないため、加える細部がありません。バンドを元の解像度で指定し、入力が逆になっていないか確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/pansharpen.py" />
      <source>No pixel has data in the pan band and in every chosen band. Leave out any empty band, and check that both inputs show the same place.</source>
      <translation>パンクロバンドと選んだすべてのバンドにデータのある画素がありません。空のバンドを除き、2 つの入力が同じ場所のものか確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/pansharpen.py" />
      <source>The pan band's detail hardly matches that of any band (correlation {value:.2f}). Check that both are from one scene and that they line up on the map.</source>
      <translation>パンクロバンドの細部は、どのバンドともほとんど一致しません（相関 {value:.2f}）。同じシーンのものか、地図上で位置が合っているかを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/pansharpen.py" />
      <source>The pan band averages {pan:.4g} and the brightest band {value:.4g}, so their units differ and the result may be black or saturated. Switch on matching of the pan band.</source>
      <translation>パンクロバンドの平均は {pan:.4g}、最も明るいバンドは {value:.4g} で単位が異なるため、結果が黒つぶれや白飛びになるおそれがあります。「パンクロバンドを画像に合わせる」をオンにしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/prepare_scene.py" />
      <source>{source} has only fill in this extent. Choose an extent that the scene covers, or another scene.</source>
      <translation>{source} は、この範囲に観測値がありません。シーンが覆う範囲か、別のシーンを選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/prepare_scene.py" />
      <source>Clouds and shadows hide {share:.0f} % of {source}. Choose a clearer date.</source>
      <translation>{source} の {share:.0f} % が雲と影に隠れています。より晴れた日を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/prepare_scene.py" />
      <source>Masked as cloud or shadow: {share:.1f} % of the scene.</source>
      <translation>雲または影としてマスクした割合: シーンの {share:.1f} %。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/prepare_scene.py" />
      <source>{source} is a Level-2 product, which has no pan band, so none was written. For pan-sharpening, prepare the Level-1 product of the same scene.</source>
      <translation>{source} はレベル 2 プロダクトでパンクロバンドがないため、書き出していません。パンシャープンには、同じシーンのレベル 1 プロダクトを前処理してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/prepare_scene.py" />
      <source>{source} has no pan band, so none was written. For pan-sharpening, use a Level-1 product of Landsat 7, 8 or 9 with its band 8.</source>
      <translation>{source} にはパンクロバンドがないため、書き出していません。パンシャープンには、バンド 8 を含む Landsat 7、8、9 のレベル 1 プロダクトを使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/prepare_scene.py" />
      <source>The files of these bands of {source} are missing, so they are left out: {bands}. If you need them, download the whole product again.</source>
      <translation>{source} の次のバンドはファイルがないため、除きます: {bands}。必要なら、プロダクト全体をダウンロードし直してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/prepare_scene.py" />
      <source>{source} has no band called {names}. Choose from {bands}, by number or by name, separated by commas.</source>
      <translation>{source} に {names} というバンドはありません。{bands} から、番号または名前をカンマで区切って指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/prepare_scene.py" />
      <source>A resolution of {size:g} m is too far from the {native:g} m of {source}. Give it in metres, or leave it empty.</source>
      <translation>解像度 {size:g} m は、{source} の {native:g} m から離れすぎています。メートル単位で指定するか、空欄にしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/prepare_scene.py" />
      <source>The sensor was saturated in some pixels of {source}, which are nodata in these bands: {counts}. If they lie on your fields, leave those bands out.</source>
      <translation>{source} の一部のピクセルでセンサが飽和しているため、次のバンドではデータなしにしました: {counts}。圃場にかかる場合は、そのバンドを除いてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/season_composite.py" />
      <source>One band was chosen twice, so the colours carry less information. Choose three bands.</source>
      <translation>同じバンドが 2 回選ばれているため、色の情報が少なくなります。異なる 3 バンドを選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/season_composite.py" />
      <source>No pixel has data in all three bands ({bands}). Choose dates that show the same clear ground.</source>
      <translation>3 つのバンド（{bands}）すべてにデータのある画素がありません。同じ場所が晴れている日付を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/season_composite.py" />
      <source>The 8-bit bands use every value, so {value} now marks nodata, and {count} pixels of that value were moved by 1. Clip the images to their valid area to keep every value.</source>
      <translation>8 ビットのバンドがすべての値を使っているため、{value} をデータなしの値とし、その値の {count} 画素を 1 だけずらしました。すべての値を保つには、画像を有効な範囲で切り抜いてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/spectral_indices.py" />
      <source>EVI is undefined for {count} very blue pixels, probably cloud or snow, which are nodata. If they are many, check the blue band.</source>
      <translation>雲や雪と思われる非常に青い {count} 画素では EVI を定義できないため、データなしにしました。多い場合は青バンドを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/spectral_indices.py" />
      <source>No known index is chosen. Choose one or more of {names}.</source>
      <translation>有効な指数が選ばれていません。{names} から 1 つ以上を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/spectral_indices.py" />
      <source>The scale must be above 0. For reflectance × 10000, give 0.0001.</source>
      <translation>スケールは 0 より大きい必要があります。反射率 × 10000 の場合は 0.0001 を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/spectral_indices.py" />
      <source>{source} is already reflectance, so your scale is not applied.</source>
      <translation>{source} はすでに反射率なので、指定されたスケールは適用しません。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/spectral_indices.py" />
      <source>{source} holds {count} scenes without dates, of which your band numbers choose one. To use them all, give no band numbers.</source>
      <translation>{source} には日付のないシーンが {count} 個あり、指定されたバンド番号でそのうち 1 つを選びます。すべて使うには、バンド番号を指定しないでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/spectral_indices.py" />
      <source>Bands used: {roles}.</source>
      <translation>使用したバンド: {roles}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/spectral_indices.py" />
      <source>{role} = {band}</source>
      <translation>{role} = {band}</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/spectral_indices.py" />
      <source>These dates of {source} have too few bands, and are left out: {dates}. Stack the same bands for each.</source>
      <translation>{source} の次の日付はバンドが足りないため、除きます: {dates}。どの日付も同じバンドを結合してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/spectral_indices.py" />
      <source>EVI needs reflectance from 0 to 1, and the near infrared of {source} reaches {value:.0f}. For reflectance × 10000, set the scale to 0.0001; for digital numbers, make the image with Prepare scene.</source>
      <translation>EVI には 0 から 1 の反射率が必要ですが、{source} の近赤外は {value:.0f} に達しています。反射率 × 10000 ならスケールを 0.0001 にし、DN 値なら「シーンの前処理」で画像を作ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/stack_layout.py" />
      <source>{source} is dated {date} by its name.</source>
      <translation>{source} の日付は、名前から {date} としました。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/stack_layout.py" />
      <source>Nothing says which band each of these files holds, so they cannot be matched across dates and tiles: {sources}. Put the band in each name, such as red.</source>
      <translation>次のファイルがどのバンドかを示すものがないため、時期やタイルの間で対応付けられません: {sources}。各ファイル名に red などのバンド名を入れてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/stack_layout.py" />
      <source>These layers have no date: {sources}. Those that show the same place are stacked in the order given, and those side by side are joined. To date a layer, put a date such as 2024-06-30 in its file name.</source>
      <translation>次のレイヤには日付がありません: {sources}。同じ場所のものは指定の順に重ね、隣り合うものは接合します。日付を付けるには、ファイル名に 2024-06-30 のような日付を入れてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/stack_layout.py" />
      <source>The layers of one date ({dates}) do not all have the same bands, so some bands may cover only part of the area. Prepare every tile with the same bands.</source>
      <translation>同じ日付（{dates}）のレイヤでバンド構成が異なるため、範囲の一部にしかないバンドが生じるおそれがあります。どのタイルも同じバンドで前処理してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/stack_scenes.py" />
      <source>There is nothing to stack. Choose one or more raster layers.</source>
      <translation>結合するものがありません。ラスタレイヤを 1 つ以上選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/stack_scenes.py" />
      <source>A file was given more than once, and is used once. Check that no other was meant.</source>
      <translation>同じファイルが複数回指定されており、1 回だけ使います。別のファイルのつもりでなかったか確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/stack_scenes.py" />
      <source>The chosen extent lies between the layers. Choose one that they cover.</source>
      <translation>指定した範囲はレイヤの隙間にあります。レイヤが覆う範囲を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/stack_scenes.py" />
      <source>These layers lie outside the chosen extent, and are left out: {sources}. If you need them, widen the extent.</source>
      <translation>次のレイヤは指定した範囲の外にあるため、除きます: {sources}。必要なら範囲を広げてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/stack_scenes.py" />
      <source>The layers hold {count} dates, and the limit is {limit}. Stack a shorter period.</source>
      <translation>レイヤには {count} 個の日付があり、上限の {limit} を超えています。期間を短くしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/stack_scenes.py" />
      <source>The stack has {count} bands: {bands}.</source>
      <translation>スタックのバンドは {count} 個です: {bands}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/stack_scenes.py" />
      <source>The layers mix {kinds}, whose values differ for the same ground. To join tiles or to compare dates, use one sensor and one processing level.</source>
      <translation>レイヤに {kinds} が混在しており、同じ地表でも値が異なります。タイルの接合や時期の比較には、センサと処理レベルをそろえてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/stack_scenes.py" />
      <source>Landsat Level-1 band files hold digital numbers, which are stacked as they are, with their clouds. For indices or to compare dates, give the MTL file to Prepare scene instead.</source>
      <translation>Landsat レベル 1 のバンドファイルは DN 値で、雲も含めてそのまま結合します。指数の計算や時期の比較には、代わりに MTL ファイルを「シーンの前処理」に渡してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare/stack_shifts.py" />
      <source>{date} was moved by {size:.1f} pixels onto the other dates.</source>
      <translation>{date} を {size:.1f} 画素移動して、ほかの時期に重ねました。</translation>
    </message>
    <message>
      <location filename="../core/jobs/sample/folder.py" />
      <source>The sample cannot be made with size {size} and seed {seed}. Choose a size from {smallest} to {limit} pixels, and a seed of 0 or more.</source>
      <translation>サイズ {size}、シード {seed} ではサンプルを作成できません。サイズは {smallest} から {limit} 画素、シードは 0 以上にしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/sample/folder.py" />
      <source>{folder} already holds files that the sample would replace ({names}). Choose an empty folder.</source>
      <translation>{folder} には、サンプルで上書きされるファイルがすでにあります（{names}）。空のフォルダを選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/sample/folder.py" />
      <source>The data are simulated and show no real place. README.txt lists the files.</source>
      <translation>このデータは模擬データで、実在の場所ではありません。ファイルの一覧は README.txt にあります。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/build_series.py" />
      <source>{source} has no SWIR band, so LSWI cannot be made. Give the SWIR band, or skip that output.</source>
      <translation>{source} には短波長赤外バンドがないため、LSWI を作れません。短波長赤外バンドを指定するか、その出力を省略してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/build_series.py" />
      <source>{source} has no clear observation in this extent. Check the extent and the nodata values.</source>
      <translation>{source} には、この範囲の晴天観測がありません。範囲とデータなしの値を確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/build_series.py" />
      <source>{share:.3g} % of the values lie in gaps of more than {days} days, or beyond the first or last observation, and stay nodata. More dates would fill them.</source>
      <translation>値の {share:.3g} % は {days} 日を超える欠測の中、または最初の観測より前か最後の観測より後にあり、データなしのままです。観測日を増やすと埋まります。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/build_series.py" />
      <source>Wrote {count} steps of {days} days.</source>
      <translation>{days} 日間隔で {count} 時点を書き出しました。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/build_series.py" />
      <source>The series must come from layers or from a folder. Give one of the two.</source>
      <translation>時系列にはレイヤまたはフォルダが必要です。どちらか一方を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/build_series.py" />
      <source>The series {source} is too short: it needs two dates, one of them after the start ({start}), and a step of at least a day. Add dates, or change the start.</source>
      <translation>時系列 {source} は短すぎます。日付が 2 つ以上あり、その 1 つが開始日（{start}）より後で、間隔が 1 日以上である必要があります。日付を追加するか、開始日を変えてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/build_series.py" />
      <source>The folder mixes processing levels ({levels}), whose NDVI differs by the haze. Keep one level.</source>
      <translation>フォルダに処理レベル（{levels}）が混在しており、NDVI がヘイズの分だけ異なります。レベルを 1 つにそろえてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/build_series.py" />
      <source>{folder} holds no rasters, and no downloaded products. Choose the folder that holds them.</source>
      <translation>{folder} にはラスタも、ダウンロードしたプロダクトもありません。それらが入っているフォルダを選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/crop_cycles.py" />
      <source>Radar alone counts crops and does not name rice. Give NDVI and LSWI series too, or skip the rice map.</source>
      <translation>レーダーだけでは作付を数えるのみで、水稲かどうかは分かりません。NDVI と LSWI の時系列も指定するか、水稲の地図を省略してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/crop_cycles.py" />
      <source>NDVI alone cannot show flooding. Give an LSWI series from Build time series, or skip the rice map.</source>
      <translation>NDVI だけでは湛水はわかりません。「時系列の作成」で作った LSWI 時系列を指定するか、水稲の出力を省略してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/cycle_plan.py" />
      <source>Radar alone counts crops and does not name rice: flooding is read from LSWI and NDVI together. Give the NDVI series too, or leave out the LSWI.</source>
      <translation>レーダーだけでは作付を数えるのみで、水稲かどうかは分かりません。湛水は LSWI と NDVI の両方から判定します。NDVI 時系列も指定するか、LSWI を外してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/cycle_plan.py" />
      <source>The scene is too small or too uniform to show its levels of NDVI, so fixed ones are used.</source>
      <translation>シーンが小さすぎるか一様すぎて NDVI の水準を求められないため、固定値を使います。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/cycle_plan.py" />
      <source>NDVI of bare ground: {bare:.2f}; of a full canopy: {canopy:.2f}. A dip of {dip:.2f} separates seasons, and a crop rises by {rise:.2f}.</source>
      <translation>裸地の NDVI: {bare:.2f}、繁茂した群落の NDVI: {canopy:.2f}。{dip:.2f} の落ち込みで作期を分け、{rise:.2f} 上昇したものを作付とします。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/cycle_plan.py" />
      <source>The dates are {step:g} days apart, so a short break between crops can be missed, or cannot be told from a cloud. Use dates at most 16 days apart.</source>
      <translation>日付の間隔が {step:g} 日あるため、作付の間の短い切れ目を見逃したり、雲と区別できなかったりします。間隔が 16 日以下の日付を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/cycle_plan.py" />
      <source>Unmasked cloud looks like flooding, so the rice map often cannot tell. Mask the clouds.</source>
      <translation>マスクされていない雲は湛水に見えるため、水稲マップは判定できないことが多くなります。雲をマスクしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/cycle_plan.py" />
      <source>Dates with snow, which counts as unobserved: {count}.</source>
      <translation>積雪があり、未観測として扱う日付の数: {count}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/cycle_plan.py" />
      <source>The winters are snowy, so only plain water in late spring or early summer is a flood.</source>
      <translation>冬に積雪が続くため、晩春から初夏のはっきりした水面だけを湛水とします。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/cycle_plan.py" />
      <source>Radar alone counts crops and does not name rice. It misses those that start on rough or vegetated ground.</source>
      <translation>レーダーだけでは作付を数えるのみで、水稲かどうかは分かりません。粗い地面や植生のある地面で始まる作付は見逃されます。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/cycle_plan.py" />
      <source>The radar dates are {step:g} days apart, so the brief low at a crop's start can be missed. Use every pass: they are 6 or 12 days apart.</source>
      <translation>レーダーの日付の間隔が {step:g} 日あるため、作付開始時の短い低下を見逃すことがあります。6 日または 12 日間隔の観測をすべて使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/field_series.py" />
      <source>{source} has no features. Check the layer, and any selection or filter.</source>
      <translation>{source} に地物がありません。レイヤ、選択、フィルタを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/field_series.py" />
      <source>The bands of {source} state no dates. Put a date such as 2024-06-30 in each band's description, or make the stack with Stack scenes or Build time series.</source>
      <translation>{source} のバンドには日付がありません。各バンドの説明に 2024-06-30 のような日付を入れるか、シーンのスタックまたは時系列の作成でスタックを作ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/field_series.py" />
      <source>These bands have no date, and were left out: {bands}. Put it in their descriptions.</source>
      <translation>次のバンドは日付がないため除外しました: {bands}。説明に日付を入れてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/field_series.py" />
      <source>No zone holds a clear pixel of {source}. Check its nodata value, and the zones.</source>
      <translation>どのゾーンにも {source} の晴れた画素がありません。nodata 値とゾーンを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/field_series.py" />
      <source>These zones hold no clear pixel on any date, so their curves are empty: {zones}. Check that they lie on the image.</source>
      <translation>次のゾーンはどの日付にも晴れた画素がないため、曲線は空です: {zones}。画像の上にあるか確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/radar.py" />
      <source>Power</source>
      <translation>パワー</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/radar.py" />
      <source>Decibels</source>
      <translation>デシベル</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/radar.py" />
      <source>Decibels times 100</source>
      <translation>デシベルの 100 倍</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/radar.py" />
      <source>Scale of the backscatter in {source}: {scale}.</source>
      <translation>{source} の後方散乱のスケール: {scale}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/radar.py" />
      <source>{source} is typically {value:.1f} dB, which is too bright for the VH of farmland. Choose Sentinel-1's VH as power or in decibels, and not VV, amplitude or an index.</source>
      <translation>{source} の代表値は {value:.1f} dB で、農地の VH としては明るすぎます。VV、振幅、指数ではなく、パワーまたはデシベルの Sentinel-1 VH を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/radar.py" />
      <source>Speckle cannot be averaged over {window} pixels each way. Choose from 1 to {limit}.</source>
      <translation>縦横 {window} ピクセルではスペックルを平均できません。1 から {limit} の範囲で選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/sources.py" />
      <source>{count} dates from {first} to {last}, usually {step:g} days apart</source>
      <translation>{first} から {last} までの {count} 時期（通常 {step:g} 日間隔）</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/sources.py" />
      <source>{count} steps, built from {observed}</source>
      <translation>{count} ステップ（元の観測: {observed}）</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/sources.py" />
      <source>Dates</source>
      <translation>日付</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/sources.py" />
      <source>{source}: {dates}.</source>
      <translation>{source}: {dates}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/sources.py" />
      <source>The dates of {source} were out of order, and have been sorted.</source>
      <translation>{source} の日付が順番どおりでないため、並べ替えました。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/sources.py" />
      <source>Repeated dates were averaged as power: {dates}.</source>
      <translation>重複する日付をパワーとして平均しました: {dates}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/sources.py" />
      <source>Repeated dates were merged, keeping each pixel's highest value: {dates}.</source>
      <translation>重複する日付は、各画素の最大値をとって統合しました: {dates}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/sources.py" />
      <source>No series was given. Give an NDVI series, a radar series, or both.</source>
      <translation>時系列が指定されていません。NDVI 時系列、レーダー時系列、またはその両方を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/sources.py" />
      <source>The sensor was saturated in {count} of {total} values sampled from {source}, which are nodata. If they are many, the ground may be under snow or cloud: add clearer dates.</source>
      <translation>{source} から抽出した {total} 個の値のうち {count} 個でセンサーが飽和しており、nodata になります。多い場合は雪や雲に覆われている可能性があります。より晴れた日付を追加してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/sources.py" />
      <source>{source} holds only a few whole numbers, as a mask or a map does, and so is not an index. Leave it out, or put what it is in its name, such as cloud_mask.</source>
      <translation>{source} はマスクや分類図のように少数の整数しか含まないため、指数ではありません。除くか、cloud_mask のように内容を名前に入れてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/sources.py" />
      <source>{source} has much unmasked cloud, so dips of up to {days:.0f} days count as cloud, and short fallows may be missed. For a better result, mask the clouds first.</source>
      <translation>{source} にはマスクされていない雲が多いため、{days:.0f} 日までの落ち込みを雲とみなします。短い休閑を見逃すおそれがあります。よりよい結果には、先に雲をマスクしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/wavelet_features.py" />
      <source>Pixels with a gap of {days} days or more, which could hide a crop, are nodata: {count}. More dates would fill them.</source>
      <translation>作付を隠しうる {days} 日以上の欠測がある画素は、データなしにしました: {count} 画素。観測日を増やすと埋まります。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/wavelet_features.py" />
      <source>There is no wavelet {name}. Choose one of: {names}.</source>
      <translation>{name} というウェーブレットはありません。次から選んでください: {names}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/wavelet_features.py" />
      <source>{steps} steps of ten days are too short or too long a period to show cropping. Choose from {fewest} to {most}; a year has 36.</source>
      <translation>10 日単位で {steps} 時点という期間は、作付を見るには短すぎるか長すぎます。{fewest} から {most} の間で指定してください。1 年は 36 時点です。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/wavelet_features.py" />
      <source>The period analysed is {days} days from {start}.</source>
      <translation>解析する期間は {start} からの {days} 日間です。</translation>
    </message>
    <message>
      <location filename="../core/jobs/series/wavelet_features.py" />
      <source>The series runs to {last}, but only {days} days from {start} are analysed. For another year, change the start.</source>
      <translation>時系列は {last} までありますが、解析するのは {start} からの {days} 日間だけです。別の年を解析するには、開始日を変えてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/shared/class_maps.py" />
      <source>On {share:.3g} % of the area the map cannot tell: a gap or cloud could hide a crop, or the land may be of another kind. It is Unclassified, and the other classes' hectares omit it. Add more dates.</source>
      <translation>面積の {share:.3g} % は判定できません。欠測や雲が作付を隠しているか、別の種類の土地かもしれません。そこは未分類で、他のクラスの面積には含まれません。日付を増やしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/shared/provenance.py" />
      <source>{name}: {width} × {height} pixels of size {size:.6g}; bands: {bands}; CRS: {crs}</source>
      <translation>{name}: {width} × {height} 画素、画素サイズ {size:.6g}、バンド数 {bands}、CRS: {crs}</translation>
    </message>
    <message>
      <location filename="../core/jobs/shared/provenance.py" />
      <source>Training refined</source>
      <translation>トレーニングデータの洗練</translation>
    </message>
    <message>
      <location filename="../core/jobs/shared/training_data.py" />
      <source>Training pixels: {counts}.</source>
      <translation>トレーニング画素数: {counts}。</translation>
    </message>
    <message>
      <location filename="../core/jobs/shared/training_data.py" />
      <source>The training areas are large, so an even sample of {count} pixels is used.</source>
      <translation>トレーニング領域が広いため、均等に抽出した {count} 画素を使います。</translation>
    </message>
    <message>
      <location filename="../core/jobs/shared/training_data.py" />
      <source>These points of {source} lie on an edge, such as a road, and were moved up to three pixels into the field that looks like their class: ids {ids}. To choose yourself, move them well inside.</source>
      <translation>{source} の次の点は道路などの境界上にあるため、そのクラスらしい圃場の中へ最大3画素動かしました: ID {ids}。場所を自分で決めるには、十分に内側へ動かしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/shared/training_data.py" />
      <source>These points of {source} lie on an edge, and it is not clear which field they mean: ids {ids}. Unless their class is as narrow as a road, move them well inside their fields.</source>
      <translation>{source} の次の点は境界上にあり、どの圃場を指すのかはっきりしません: ID {ids}。道路のように細いクラスでなければ、圃場の十分に内側へ動かしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/shared/training_data.py" />
      <source>These bands of {raster} have no data under any training feature: {bands}. Choose the other bands.</source>
      <translation>{raster} の次のバンドは、どのトレーニング地物の下にもデータがありません: {bands}。他のバンドを選んでください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/shared/training_data.py" />
      <source>No feature of {source} covers a valid pixel of {raster}. They may lie on nodata, overlap other classes, or be smaller than a pixel. Draw larger fields on clear ground, or reduce the edge buffer.</source>
      <translation>{source} には、{raster} の有効な画素を覆う地物がありません。データなしの上にあるか、他のクラスと重なっているか、画素より小さい可能性があります。雲のない場所に大きめの圃場を描くか、境界バッファを小さくしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/shared/training_data.py" />
      <source>These features of {source} add no valid pixel, and were not used: ids {ids}. They are empty, too small, off the image, on nodata or under another feature: move or redraw them.</source>
      <translation>{source} の次の地物は有効な画素がないため使いませんでした: ID {ids}。空、小さすぎる、画像の外、データなしの上、または他の地物と重なっています。移動するか描き直してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/shared/training_data.py" />
      <source>These classes have no valid training pixel, and will not be in the result: {classes}. Draw fields for them on clear ground.</source>
      <translation>次のクラスは有効なトレーニング画素がないため、結果に含まれません: {classes}。雲のない場所に圃場を描いてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/shared/training_places.py" />
      <source>At least {count} of the {total} features of {source} trained this map, so it agrees with them better than with other land, and these figures flatter it. Judge it on other fields, or with Validation points.</source>
      <translation>{source} の {total} 地物のうち少なくとも {count} 個はこの地図の学習に使われたため、ほかの土地よりよく一致し、数値は実力より良く出ます。別の圃場か、検証点で評価してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/shared/zone_totals.py" />
      <source>The table's hectares leave out {metres:g} m along each polygon's edge. For the zones' full areas, set the edge buffer to 0.</source>
      <translation>表の面積は、各ポリゴンの縁 {metres:g} m を除いたものです。ゾーン全体の面積を得るには、縁のバッファを 0 にしてください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/shared/zone_totals.py" />
      <source>{source} has no features, so the table is empty. Check the layer, and any selection or filter.</source>
      <translation>{source} には地物がないため、表は空です。レイヤ、選択、フィルタを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/shared/zone_totals.py" />
      <source>These zones hold no pixel centre, and take the value of the pixel under them: {zones}. Use a finer image to measure them.</source>
      <translation>次のゾーンは画素の中心を含まないため、その下の画素の値を使います: {zones}。測るには、より細かい画像を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/jobs/shared/zone_totals.py" />
      <source>These zones hold no pixel with data, so their cover is empty: {zones}. Check that they lie on the image, and on clear ground.</source>
      <translation>次のゾーンにはデータのある画素がないため、被覆率は空です: {zones}。画像内の晴れた場所にあるか確認してください。</translation>
    </message>
    <message>
      <location filename="../core/phenology/rules.py" />
      <source>No crop could meet these thresholds. Keep the canopy above bare ground, the longest season above the shortest, and each rise and dip above zero.</source>
      <translation>このしきい値を満たす作付はありえません。群落は裸地より高く、最長の作期は最短より長く、上昇幅と落ち込みは 0 より大きくしてください。</translation>
    </message>
    <message>
      <location filename="../core/phenology/timeline.py" />
      <source>The series {source} is too short: it covers {covered:.0f} days of the period from {start}, and at least {needed} are needed. Add dates, or change the start or the number of steps.</source>
      <translation>時系列 {source} は短すぎます。{start} からの期間のうち {covered:.0f} 日分しかなく、{needed} 日以上が必要です。日付を追加するか、開始日または時点数を変えてください。</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>The map that was checked.</source>
      <translation>検証した分類図。</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>The map is right on {overall:.1f} % of its area (95 % interval {low:.1f} to {high:.1f}, from {count:,} points).</source>
      <translation>地図は面積の {overall:.1f} % で正しいと推定されます (95 % 区間 {low:.1f}～{high:.1f}、{count:,} 点)。</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>The map is right at {overall:.1f} % of the {count:,} spots.</source>
      <translation>地図は {count:,} 地点のうち {overall:.1f} % で正しいです。</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>The map is right on {overall:.1f} % of the {count:,} pixels that the reference covers.</source>
      <translation>地図は、参照データが覆う {count:,} 画素のうち {overall:.1f} % で正しいです。</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>The class most often missed is {name}: {share:.1f} % of it is found.</source>
      <translation>最も見落としの多いクラスは {name} で、抽出されたのは {share:.1f} % です。</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>{name} {area} ha ({span})</source>
      <translation>{name} {area} ha（{span}）</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>{name} {area} ha</source>
      <translation>{name} {area} ha</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>and smaller classes</source>
      <translation>その他の小さなクラス</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>By the reference, which covers the map: {areas}.</source>
      <translation>地図全体を覆う参照データによる面積: {areas}。</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>Adjusted by the reference: {areas}. These are not checked estimates, and may be biased: that takes random points which did not train the map.</source>
      <translation>参照データで補正した面積: {areas}。検証済みの推定値ではなく、偏りがありえます。検証には、学習に使っていない無作為の点が必要です。</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>Checked estimates, with their 95 % intervals: {areas}.</source>
      <translation>検証済みの推定面積と 95 % 信頼区間: {areas}。</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>Checked against the points, {name} covers {area:,.1f} ha (95 % interval {low:,.1f} to {high:,.1f}), where the map shows {mapped:,.1f} ha.</source>
      <translation>検証点で補正した {name} の面積は {area:,.1f} ha (95 % 区間 {low:,.1f}～{high:,.1f}) です。地図上では {mapped:,.1f} ha です。</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>Error-adjusted areas</source>
      <translation>誤差を補正した面積</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>Area (ha)</source>
      <translation>面積（ha）</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>Bars show the adjusted areas, with any 95 % intervals. Diamonds show the map's.</source>
      <translation>棒は補正面積と、求められる場合はその 95 % 信頼区間です。ひし形は分類図上の面積です。</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>Mapped (ha)</source>
      <translation>分類図（ha）</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>Adjusted (ha)</source>
      <translation>補正後（ha）</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>95 % interval (ha)</source>
      <translation>95 % 区間 (ha)</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>Each interval is 1.96 standard errors each way, but never narrower than one wrong point would make it, and is cut off at what is possible. It takes the reference to be right.</source>
      <translation>区間は両側に標準誤差の 1.96 倍ですが、誤りの点が 1 つある場合より狭くはせず、ありうる範囲で打ち切ります。参照データは正しいものとしています。</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>95 % interval (%)</source>
      <translation>95 % 区間 (%)</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>Accuracy of each class</source>
      <translation>各クラスの精度</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>Producer's accuracy, or success rate (%)</source>
      <translation>作成者精度・成功率（%）</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>User's accuracy (%)</source>
      <translation>利用者精度（%）</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>Failure rate (%)</source>
      <translation>失敗率（%）</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>Producer's accuracy is the share of a class that the map found. User's accuracy is the share of what it shows as the class that is right. The failure rate is the other ground that it calls the class, for every 100 ha that the class really has. Figures below 70 % are marked.</source>
      <translation>作成者精度は、クラスのうち分類図が抽出できた割合です。利用者精度は、分類図がそのクラスとしたもののうち正しい割合です。失敗率は、そのクラスの実際の面積 100 ha あたり、誤ってそのクラスとされた他の土地の面積です。70 % 未満の値には印を付けています。</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>Kappa is {kappa:.3f}.</source>
      <translation>カッパ係数は {kappa:.3f} です。</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>There are too many classes to show it here. Ask for the matrix output.</source>
      <translation>クラスが多すぎるため、ここには表示できません。混同行列を出力してください。</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>Total</source>
      <translation>合計</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>Map ↓ Reference →</source>
      <translation>分類図 ↓ 参照データ →</translation>
    </message>
    <message>
      <location filename="../core/report/accuracy.py" />
      <source>These are counts of points. The figures above weight each by the area it stands for.</source>
      <translation>これは点の数です。上の数値は、各点をそれが代表する面積で重み付けしています。</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>No data</source>
      <translation>データなし</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Off the map</source>
      <translation>分類図の外</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Nothing was observed: the whole area is nodata or off the map.</source>
      <translation>観測された場所がありません。全体がデータなしか、分類図の外です。</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Within the zones, the map has: {areas}. These are raw pixel counts, not corrected for the map's errors.</source>
      <translation>ゾーン内の内訳: {areas}。画素をそのまま数えた値で、地図の誤差は補正していません。</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>A further {hectares:,.1f} ha were not observed.</source>
      <translation>このほかに {hectares:,.1f} ha が未観測です。</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Parcels that differ from their declared crop: {count:,} of the {checked:,} that could be checked.</source>
      <translation>申告作物と異なる区画は、確認できた {checked:,} 件のうち {count:,} 件です。</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>{count} They cover {area:,.1f} ha.</source>
      <translation>{count}その面積は {area:,.1f} ha です。</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>The largest occupancy error against the survey is {error:+.1f} percentage points, for {name}.</source>
      <translation>現地調査に対する占有率の誤差は {name} で最大で、{error:+.1f} ポイントです。</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Hectares by class</source>
      <translation>クラス別の面積</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Share (%)</source>
      <translation>割合（%）</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>The mapped area of each class.</source>
      <translation>各クラスの分類図上の面積。</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Pixels</source>
      <translation>画素数</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Zone</source>
      <translation>ゾーン</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Only the largest classes are shown here. The table output has them all.</source>
      <translation>ここには大きいクラスだけを示します。すべてのクラスは出力した表にあります。</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Majority class</source>
      <translation>最多のクラス</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Declared otherwise</source>
      <translation>申告と異なる区画</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Their area (ha)</source>
      <translation>その面積（ha）</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Hectares by parcel</source>
      <translation>区画別の面積</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Here the whole area of each parcel's polygon goes to its majority class.</source>
      <translation>ここでは、各区画のポリゴンの全面積を最多のクラスに計上しています。</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Occupancy against the ground survey</source>
      <translation>現地調査と比べた占有率</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Bars show the map and diamonds the survey, on the ground that both saw.</source>
      <translation>両方で観測された範囲について、棒は分類図、ひし形は現地調査を示します。</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Survey (%)</source>
      <translation>現地調査（%）</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Map (%)</source>
      <translation>分類図（%）</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>Error (points)</source>
      <translation>誤差（ポイント）</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>The error is survey minus map. Opposite mistakes cancel in it, so it is no measure of accuracy.</source>
      <translation>誤差は、現地調査から分類図を引いた値です。逆向きの誤りは相殺されるため、精度の指標にはなりません。</translation>
    </message>
    <message>
      <location filename="../core/report/areas.py" />
      <source>The error in each zone:</source>
      <translation>各ゾーンの誤差:</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>Loss</source>
      <translation>減少</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>Stable</source>
      <translation>変化なし</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>Gain</source>
      <translation>増加</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>Other change</source>
      <translation>その他の変化</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>The largest regions</source>
      <translation>大きい領域</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>Region</source>
      <translation>領域</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>Vegetation was lost on {loss:.1f} % of the pixels, and gained on {gain:.1f} %.</source>
      <translation>植生は画素の {loss:.1f} % で減少し、{gain:.1f} % で増加しました。</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>Vegetation was lost on {lost:,.1f} ha ({loss:.1f} % of the land compared), and gained on {gained:,.1f} ha ({gain:.1f} %).</source>
      <translation>植生は {lost:,.1f} ha（比較した土地の {loss:.1f} %）で減少し、{gained:,.1f} ha（{gain:.1f} %）で増加しました。</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>Another {area:,.1f} ha ({share:.1f} %) changed in other ways.</source>
      <translation>ほかに {area:,.1f} ha（{share:.1f} %）でその他の変化がありました。</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>Regions of at least the minimum area: {loss:,} of loss and {gain:,} of gain.</source>
      <translation>最小面積以上の領域は、減少が {loss:,} 個、増加が {gain:,} 個です。</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>These are raw counts of pixels, and have not been checked against the ground.</source>
      <translation>これは画素をそのまま数えた値で、現地との照合はしていません。</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>Whatever the threshold, open water on both dates is stable, and NDVI that moves by over {step:g}, from or to above {green:g}, is loss or gain.</source>
      <translation>しきい値にかかわらず、両時期とも水面の場所は変化なしとし、NDVI が {green:g} 超の値との間で {step:g} を超えて動いた場所は減少または増加とします。</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>Areas</source>
      <translation>面積</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>±{value:g}, from the data</source>
      <translation>±{value:g}（データから決定）</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>Could not be measured</source>
      <translation>測定できませんでした</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>{size:.1f}, removed</source>
      <translation>{size:.1f}（補正済み）</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>Normalised</source>
      <translation>正規化</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>The vegetation change index. Positive is loss; nodata is grey.</source>
      <translation>植生変化指数。正が減少で、灰色はデータなしです。</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>The index at {count:,} evenly spread pixels, on a logarithmic scale. Its median is {median:+.3f}.</source>
      <translation>均等に選んだ {count:,} 画素の指数の分布（対数目盛）。中央値は {median:+.3f} です。</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>The index is biased, so this histogram and the classes use it normalised.</source>
      <translation>指数に偏りがあるため、このヒストグラムとクラス分けには正規化した指数を使っています。</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>The threshold lies where, by the scatter of the unchanged ground, {share:.1f} % of such ground would pass it by chance. It is never below {least:g}. Clouds, shadows and harvests pass it too.</source>
      <translation>しきい値は、変化のない土地のばらつきから見て、その {share:.1f} % が偶然に超える位置に置いています。{least:g} を下回ることはありません。雲・影・収穫もしきい値を超えます。</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>Where the ground changed, and how.</source>
      <translation>地表が変化した場所と、その種類です。</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>The magnitude at {count:,} evenly spread pixels, on a logarithmic scale. The last bar holds all beyond it.</source>
      <translation>均等に配置した {count:,} 画素での変化の大きさです（対数目盛）。最後の棒はそれ以上のすべてを含みます。</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>Change was found in all bands, by iteratively reweighted MAD (Nielsen, 2007). Changed ground is loss or gain where its index, after normalising, passes ±{value:g}; the rest is other change.</source>
      <translation>反復再重み付け MAD（Nielsen, 2007）により、全バンドで変化を検出しました。変化した地表のうち、正規化後の指数が ±{value:g} を超える所が減少または増加で、残りはその他の変化です。</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>If unchanged ground scattered normally, {share:.1f} % of it would pass the threshold. Real ground passes it more often, and so do clouds, shadows and harvests.</source>
      <translation>変化のない地表のばらつきが正規分布なら、その {share:.1f} % がしきい値を超えます。実際の地表はもっと多く超え、雲、影、収穫も超えます。</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>For the classes only</source>
      <translation>クラス分けのみ</translation>
    </message>
    <message>
      <location filename="../core/report/change.py" />
      <source>Red {red}, NIR {nir}, fitted on the {share:.0f} % of pixels that changed least</source>
      <translation>赤 {red}、近赤外 {nir}（変化の小さい {share:.0f} % の画素で当てはめ）</translation>
    </message>
    <message>
      <location filename="../core/report/checks.py" />
      <source>What the answers changed</source>
      <translation>回答による変化</translation>
    </message>
    <message>
      <location filename="../core/report/checks.py" />
      <source>Without the answers, about (ha)</source>
      <translation>回答なしの概算 (ha)</translation>
    </message>
    <message>
      <location filename="../core/report/checks.py" />
      <source>With them (ha)</source>
      <translation>回答あり (ha)</translation>
    </message>
    <message>
      <location filename="../core/report/checks.py" />
      <source>Change (ha)</source>
      <translation>増減 (ha)</translation>
    </message>
    <message>
      <location filename="../core/report/checks.py" />
      <source>Spot</source>
      <translation>地点</translation>
    </message>
    <message>
      <location filename="../core/report/checks.py" />
      <source>Answer</source>
      <translation>回答</translation>
    </message>
    <message>
      <location filename="../core/report/checks.py" />
      <source>Mapped without the answers</source>
      <translation>回答なしの分類</translation>
    </message>
    <message>
      <location filename="../core/report/checks.py" />
      <source>Mapped now</source>
      <translation>現在の分類</translation>
    </message>
    <message>
      <location filename="../core/report/checks.py" />
      <source>The spots were chosen where the map was in doubt, and it has learnt from them. So they cannot measure its accuracy: for that, use Validation points and Accuracy.</source>
      <translation>確認地点は地図が不確かな場所から選ばれ、学習にも使われています。そのため精度の測定には使えません。精度は「検証点の抽出」と「精度評価」で測ってください。</translation>
    </message>
    <message>
      <location filename="../core/report/citations.py" />
      <source>Method: Wakita, Distribution Analysis of Farm Product Field by Remote Sensing.</source>
      <translation>手法: Wakita「リモートセンシングによる農作物畑の分布解析」。</translation>
    </message>
    <message>
      <location filename="../core/report/citations.py" />
      <source>Method: Tanaka and Kohiruimaki, A Proposal on the Evaluation Improvement for the Category Classified Satellite Image Data.</source>
      <translation>手法: 田中・小比類巻 "A Proposal on the Evaluation Improvement for the Category Classified Satellite Image Data"。</translation>
    </message>
    <message>
      <location filename="../core/report/citations.py" />
      <source>Method: Awadu, Oki and Omasa, Endmember Estimation of Mixed Pixel Data in Agricultural Area.</source>
      <translation>手法: Awadu・Oki・Omasa「農地におけるミクセルデータのエンドメンバー推定」。</translation>
    </message>
    <message>
      <location filename="../core/report/citations.py" />
      <source>Method: Baba's study of vegetation change with pan-sharpened Landsat 7 ETM+ images (in Japanese).</source>
      <translation>手法: Baba による、パンシャープン処理した Landsat 7 ETM+ 画像を用いた植生変化の研究。</translation>
    </message>
    <message>
      <location filename="../core/report/citations.py" />
      <source>Method: Hatanaka and others (2011), on extracting paddy fields by time-frequency analysis of a vegetation index (in Japanese).</source>
      <translation>手法: 畑中ほか（2011）「植生指数の時間周波数応答解析による水稲圃場抽出に関する研究」。</translation>
    </message>
    <message>
      <location filename="../core/report/citations.py" />
      <source>Method: Olofsson and others (2014), Remote Sensing of Environment 148, 42–57.</source>
      <translation>手法: Olofsson ほか（2014）, Remote Sensing of Environment 148, 42–57。</translation>
    </message>
    <message>
      <location filename="../core/report/class_bars.py" />
      <source>Where left-out fields went</source>
      <translation>学習から除いた圃場の分類先</translation>
    </message>
    <message>
      <location filename="../core/report/class_bars.py" />
      <source>True class ↓, mapped as →</source>
      <translation>真のクラス ↓ ／ 分類先 →</translation>
    </message>
    <message>
      <location filename="../core/report/class_bars.py" />
      <source>Each row is in per cent of that class's pixels.</source>
      <translation>各行は、そのクラスの画素に対する百分率です。</translation>
    </message>
    <message>
      <location filename="../core/report/classification.py" />
      <source>Chi-square</source>
      <translation>カイ二乗</translation>
    </message>
    <message>
      <location filename="../core/report/classification.py" />
      <source>Calibrated on left-out fields</source>
      <translation>学習から除いた圃場で較正</translation>
    </message>
    <message>
      <location filename="../core/report/classification.py" />
      <source>As published</source>
      <translation>論文どおり</translation>
    </message>
    <message>
      <location filename="../core/report/classification.py" />
      <source>{share:g} %</source>
      <translation>{share:g} %</translation>
    </message>
    <message>
      <location filename="../core/report/classification.py" />
      <source>Reliability</source>
      <translation>信頼度</translation>
    </message>
    <message>
      <location filename="../core/report/classification.py" />
      <source>The weakest class is {name}, of which {success:.1f} % is found.</source>
      <translation>最も弱いクラスは {name} で、検出できたのは {success:.1f} % です。</translation>
    </message>
    <message>
      <location filename="../core/report/classification.py" />
      <source>{low:.0f}–{high:.0f} %</source>
      <translation>{low:.0f}–{high:.0f} %</translation>
    </message>
    <message>
      <location filename="../core/report/classification.py" />
      <source>At a nominal reliability of {reliability:g} %, a class keeps {kept} of the pixels of its left-out fields, and wrongly accepts {accepted} of other classes' pixels.</source>
      <translation>名目上の信頼度 {reliability:g} % のとき、学習から除いた圃場での各クラスの保持率は {kept}、他クラスの画素の誤受理率は {accepted} です。</translation>
    </message>
    <message>
      <location filename="../core/report/classification.py" />
      <source>{share:.1f} % of the map fits no class, and is Unclassified.</source>
      <translation>分類図の {share:.1f} % はどのクラスにも当てはまらず、未分類（Unclassified）です。</translation>
    </message>
    <message>
      <location filename="../core/report/classification.py" />
      <source>How far each class can be trusted</source>
      <translation>各クラスはどこまで信頼できるか</translation>
    </message>
    <message>
      <location filename="../core/report/classification.py" />
      <source>Kept (%)</source>
      <translation>保持率（%）</translation>
    </message>
    <message>
      <location filename="../core/report/classification.py" />
      <source>Others accepted (%)</source>
      <translation>誤受理率（%）</translation>
    </message>
    <message>
      <location filename="../core/report/classification.py" />
      <source>Training pixels</source>
      <translation>トレーニング画素</translation>
    </message>
    <message>
      <location filename="../core/report/classification.py" />
      <source>Success rate (%)</source>
      <translation>成功率（%）</translation>
    </message>
    <message>
      <location filename="../core/report/classification.py" />
      <source>Kept and others accepted judge each class's region alone, before the likeliest class wins.</source>
      <translation>保持率と誤受理率は、最も尤度の高いクラスを選ぶ前の、各クラスの領域だけを評価したものです。</translation>
    </message>
    <message>
      <location filename="../core/report/classification.py" />
      <source>Success is the share of a class that the map finds. Failure is the other ground that it calls that class, for every 100 ha that the class really has: at 200, twice the class's own area is wrongly added. All are measured on training fields left out of the fit; a dash means that this was not possible. Hand-picked fields are not a random sample: for the map's own accuracy, use Validation points and Accuracy.</source>
      <translation>成功率は、クラスのうち正しく抽出された割合です。失敗率は、そのクラスの実際の面積 100 ha あたり、誤ってそのクラスとされた他の土地の面積で、200 なら実際の 2 倍の面積が誤って加えられています。いずれも学習から除いたトレーニング圃場で測定しており、「–」は測定できなかったことを示します。手で選んだ圃場は無作為標本ではありません。分類図そのものの精度は「検証点の抽出」と「精度評価」で求めてください。</translation>
    </message>
    <message>
      <location filename="../core/report/classification.py" />
      <source>Choosing the reliability</source>
      <translation>信頼度の選び方</translation>
    </message>
    <message>
      <location filename="../core/report/classification.py" />
      <source>A higher reliability keeps more of each class (left) and lets in more of the others (right). The upright line is this run, and the dotted line the nominal share.</source>
      <translation>信頼度を上げると、各クラスの保持率（左）も他クラスの誤受理率（右）も上がります。縦線は今回の設定、点線は名目上の割合です。</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>Map comparison</source>
      <translation>地図の比較</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>What became what. Unchanged ground is pale.</source>
      <translation>何が何に変わったかを示します。変化のない地表は淡い色です。</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>The largest changes.</source>
      <translation>面積の大きい変化です。</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>No land has a class in both maps, so its change is unknown.</source>
      <translation>両方の地図でクラスを持つ土地がないため、変化は不明です。</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>The class changed on {share:.1f} % of the pixels.</source>
      <translation>画素の {share:.1f} % でクラスが変わりました。</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>The class changed on {changed:,.1f} ha ({share:.1f} % of the land compared), and stayed the same on {same:,.1f} ha.</source>
      <translation>{changed:,.1f} ha（比較した土地の {share:.1f} %）でクラスが変わり、{same:,.1f} ha では変わりませんでした。</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>The largest change is {name}, on {area:,.1f} ha.</source>
      <translation>最大の変化は {name} で、{area:,.1f} ha です。</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>These are raw counts of pixels, and the errors of both maps add up in them: two maps that are each 90 % right can show change on up to 20 % of land that never changed. Correct the hectares with Validation points and Accuracy on this map.</source>
      <translation>これは画素をそのまま数えた値で、両方の地図の誤りが積み重なっています。正解率 90 % の地図どうしでは、変化していない土地の最大 20 % に変化が現れることがあります。この地図に「検証点の抽出」と「精度評価」を使って面積を補正してください。</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>These are raw counts of pixels. Correct the hectares with Validation points and Accuracy on this map.</source>
      <translation>これは画素をそのまま数えた値です。この地図に「検証点の抽出」と「精度評価」を使って面積を補正してください。</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>The two maps' errors alone would show change on about {share:.1f} % of the land compared, going by their left-out fields; on less if both err in the same places.</source>
      <translation>学習から除いた圃場での結果によると、2 つの地図の誤差だけでも、比較した土地の約 {share:.1f} % に変化が現れます。両方が同じ場所で誤る場合は、これより少なくなります。</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>Earlier ↓, later →</source>
      <translation>前 ↓、後 →</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>The zones with most change</source>
      <translation>変化の大きいゾーン</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>Changed</source>
      <translation>変化あり</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>Unchanged</source>
      <translation>変化なし</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>Unknown</source>
      <translation>不明</translation>
    </message>
    <message>
      <location filename="../core/report/cover.py" />
      <source>{date}: {finding}</source>
      <translation>{date}: {finding}</translation>
    </message>
    <message>
      <location filename="../core/report/cover.py" />
      <source>These are raw sums of each pixel's fractions, and have not been checked against the ground.</source>
      <translation>各画素の被覆率をそのまま合計した値で、現地との照合はしていません。</translation>
    </message>
    <message>
      <location filename="../core/report/cover.py" />
      <source>They add up the zones, so any ground that is in two zones counts twice.</source>
      <translation>ゾーンごとの値の合計なので、2 つのゾーンに含まれる土地は二重に数えられます。</translation>
    </message>
    <message>
      <location filename="../core/report/cover.py" />
      <source>The fraction of each pixel that is {name}. Nodata is grey.</source>
      <translation>各画素に占める {name} の割合。灰色はデータなしです。</translation>
    </message>
    <message>
      <location filename="../core/report/cover.py" />
      <source>Fraction</source>
      <translation>被覆率</translation>
    </message>
    <message>
      <location filename="../core/report/cover.py" />
      <source>These are the first {count} rows. The table output has them all.</source>
      <translation>最初の {count} 行です。すべての行は出力テーブルにあります。</translation>
    </message>
    <message>
      <location filename="../core/report/cover.py" />
      <source>The ground is covered by: {covers}.</source>
      <translation>被覆の内訳: {covers}。</translation>
    </message>
    <message>
      <location filename="../core/report/cover.py" />
      <source>The {total:,.1f} ha measured are covered by: {covers}.</source>
      <translation>測定した {total:,.1f} ha の被覆の内訳: {covers}。</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>What was chosen</source>
      <translation>選ばれたモデル</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>Pixel by pixel, it gets {single:.1f} % right. Smoothing and any parcels change that by {gain:+.1f} points.</source>
      <translation>画素ごとの分類では {single:.1f} % が正解です。平滑化と区画によって {gain:+.1f} ポイント変わります。</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>The dates that mattered</source>
      <translation>分類に効いた日付</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>The bands that mattered</source>
      <translation>分類に効いたバンド</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>{share:.1f} % of the map is unlike all the training, and is Unclassified.</source>
      <translation>地図の {share:.1f} % はどのトレーニングとも似ていないため、未分類です。</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>{share:.1f} % of the map, about {area:,.1f} ha, is unlike all the training, and is Unclassified.</source>
      <translation>地図の {share:.1f} %（約 {area:,.1f} ha）はどのトレーニングとも似ていないため、未分類です。</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>{share:.0f} % of the image is unlike the one that the model was trained on.</source>
      <translation>画像の {share:.0f} % は、モデルの学習に使った画像と似ていません。</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>The model is far from home: {share:.0f} % of the image is unlike the one that it was trained on, so its accuracy there is unknown. The spots to check go to that land: answer them, and run again with the model and the answers.</source>
      <translation>モデルは学習時の条件から大きく離れています。画像の {share:.0f} % が学習に使った画像と似ていないため、そこでの精度は不明です。確認地点はその土地に置かれます。回答してから、モデルと回答を指定して再実行してください。</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>Looks like another class</source>
      <translation>別のクラスに見える</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>Unlike the other fields of every class</source>
      <translation>どのクラスのほかの圃場とも似ていない</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>On a field's edge</source>
      <translation>圃場の境界上にある</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>None: no field, when left out, plainly belongs to another class.</source>
      <translation>ありません。学習から除いたときに、明らかに別のクラスと判定された圃場はありません。</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>These features look wrong: {count}. Check them on the image, the plainest first, and correct, move or delete those that are wrong.</source>
      <translation>疑わしい地物: {count} 件。明らかなものから順に画像で確認し、誤っているものは修正、移動、または削除してください。</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>Feature id</source>
      <translation>地物 ID</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>Labelled</source>
      <translation>ラベル</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>Reason</source>
      <translation>理由</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>Looks like</source>
      <translation>似ているクラス</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>Probability (%)</source>
      <translation>確率（%）</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>Fall in the probability of the true class (points)</source>
      <translation>正しいクラスの確率の低下（ポイント）</translation>
    </message>
    <message>
      <location filename="../core/report/crop_map.py" />
      <source>Each was shuffled among the pixels of left-out fields in turn. The longer the bar, the more the model leans on it. The top three are: {names}.</source>
      <translation>学習から除いた圃場の画素の間で、1 つずつ値を入れ替えました。棒が長いほど、モデルが強く頼っています。上位 3 つ: {names}。</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>too weak</source>
      <translation>弱すぎる</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>never bare</source>
      <translation>裸地にならない</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>too long</source>
      <translation>長すぎる</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>too short</source>
      <translation>短すぎる</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>autumn growth</source>
      <translation>秋の生育</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Cannot tell: a long gap</source>
      <translation>判定不能: 長い欠測</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Cannot tell: a gap could hide a crop</source>
      <translation>判定不能: 欠測に作付が隠れうる</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Cannot tell: a gap could hide a harvest</source>
      <translation>判定不能: 欠測に収穫が隠れうる</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Cannot tell: a gap could hide a peak or bare ground</source>
      <translation>判定不能: 欠測にピークか裸地が隠れうる</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Cannot tell: too much unmasked cloud</source>
      <translation>判定不能: マスクされていない雲が多い</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Cannot tell: more peaks than a year has room for</source>
      <translation>判定不能: 1 年に収まらない数のピーク</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Cannot tell: in leaf as long as trees or grass are</source>
      <translation>判定不能：樹木や草地と同じくらい長く緑です</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Cannot tell: the break between crops could be one cloud</source>
      <translation>判定不能：作付の間の切れ目は一度の雲かもしれません</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Hectares by year</source>
      <translation>年ごとの面積（ha）</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Each year is named by the one in which it begins.</source>
      <translation>各年は、その始まりの暦年で表します。</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>The first year</source>
      <translation>最初の年</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>The year from {start}.</source>
      <translation>{start} からの 1 年間。</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Crops that began with flooding</source>
      <translation>湛水で始まった作付</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Flooding is the sign of rice. Rice sown dry is missed, and crops after a river flood count.</source>
      <translation>湛水は水稲の特徴です。乾田直播の水稲は見逃され、河川の氾濫後の作付は水稲として数えられます。</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>What gave the answer</source>
      <translation>判定に使ったデータ</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>NDVI answers wherever it can, and radar elsewhere. Both means that they agree, or that each saw some of the crops.</source>
      <translation>NDVI で判定できる場所は NDVI で、それ以外はレーダーで判定します。Both は、両者が一致したか、それぞれが作付の一部を捉えたことを表します。</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>No crop was found.</source>
      <translation>作付は見つかりませんでした。</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>{share:.1f} % of the area is cropped, {times:.2f} times a year on average.</source>
      <translation>面積の {share:.1f} % に作付があり、平均で年 {times:.2f} 回です。</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>In the year from {start}, {hectares:,.1f} ha ({share:.1f} % of the area) is cropped, {times:.2f} times on average: {harvested:,.1f} ha of harvests.</source>
      <translation>{start} からの 1 年間に、{hectares:,.1f} ha（全体の {share:.1f} %）で平均 {times:.2f} 回の作付がありました。延べ作付面積は {harvested:,.1f} ha です。</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>On another {hectares:,.1f} ha the map cannot tell.</source>
      <translation>このほか {hectares:,.1f} ha は判定できません。</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>The areas are raw pixel counts, not corrected for the map's errors. No training was used, so those are unknown: measure them with Validation points and Accuracy.</source>
      <translation>面積はピクセルを数えたままの値で、地図の誤りは補正していません。トレーニングを使っていないため、誤りの程度は不明です。「検証点の抽出」と「精度評価」で測ってください。</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Radar alone counts crops and does not name rice.</source>
      <translation>レーダーだけでは作付を数えるのみで、水稲かどうかは分かりません。</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Year</source>
      <translation>年</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Example pixels</source>
      <translation>画素の例</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Green spans are crops, and grey spans are seasons that were rejected.</source>
      <translation>緑の帯は作付、灰色の帯は除外した作期です。</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>The black line is NDVI at the steps of a built series: these are not observations.</source>
      <translation>黒い線は、作成した時系列の各ステップの NDVI で、観測値ではありません。</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Black dots are NDVI on the dates observed, and crosses the values taken for cloud or snow. In a built series, cloud has already been replaced.</source>
      <translation>黒い点は観測日の NDVI、× は雲または雪とみなした値です。作成した時系列では、雲はすでに置き換えられています。</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>The purple line is VH in decibels, and each triangle the start of a crop that it shows.</source>
      <translation>紫の線はデシベルの VH、三角はそれが示す作付の開始です。</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Crops: {count}</source>
      <translation>作付 {count} 回</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>The rules in this scene</source>
      <translation>このシーンでの規則</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>Bare ground has NDVI {bare:.2f}, and a full canopy {canopy:.2f}. A dip of {dip:.2f} separates seasons. A crop rises by {rise:.2f} and reaches {share:.0f} % of the pixel's greatest height that year (or it is too weak), begins or ends at {trough:.2f} or less (or the ground is never bare), and stays above half its height for {shortest:g} to {longest:g} days, or {winter:g} over a winter.</source>
      <translation>裸地の NDVI は {bare:.2f}、繁茂した群落は {canopy:.2f} です。{dip:.2f} の落ち込みで作期を分けます。作付とみなすのは、{rise:.2f} 上昇してそのピクセルのその年の最大の高さの {share:.0f} % に達し（満たなければ弱すぎる）、{trough:.2f} 以下で始まるか終わり（満たなければ裸地にならない）、高さの半分を超える期間が {shortest:g} 日から {longest:g} 日（越冬する場合は {winter:g} 日まで）の作期です。</translation>
    </message>
    <message>
      <location filename="../core/report/cycles.py" />
      <source>In radar, a crop starts where VH is below {level:g} dB, and its mean from 25 to 70 days later is above that and {rise:g} dB higher. This rule has been tried on rice in one region only.</source>
      <translation>レーダーでは、VH が {level:g} dB を下回り、25 日後から 70 日後の平均がその値を上回って {rise:g} dB 以上高くなる時点を作付の開始とします。この規則を水稲で試したのは 1 地域だけです。</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>How many materials</source>
      <translation>構成要素の数</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>Method: successive projection, refined as in Winter's N-FINDR.</source>
      <translation>手法: 逐次射影法と、Winter の N-FINDR による改良。</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>These are the {count} purest spectra. They are true endmembers only if each material fills at least a few samples. Name them by their shapes, in the first row of the table.</source>
      <translation>最も純粋な {count} 個のスペクトルです。各構成要素だけで占められたサンプルがいくつかある場合にかぎり、真のエンドメンバーになります。形を見て、表の 1 行目に名前を付けてください。</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>Crop cover is estimated at {mean:.0f} % on average, from {barest:.0f} % in the barest sample to {greenest:.0f} % in the greenest.</source>
      <translation>作物の被覆率は平均 {mean:.0f} % と推定され、最も疎なサンプルで {barest:.0f} %、最も緑の濃いサンプルで {greenest:.0f} % です。</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>The conditions allow {bare_low:.0f} to {bare_high:.0f} % for the barest, and {low:.0f} to {high:.0f} % for the greenest. That is not a confidence interval: the truth can lie outside it.</source>
      <translation>条件が許す範囲は、最も疎なサンプルで {bare_low:.0f}〜{bare_high:.0f} %、最も緑の濃いサンプルで {low:.0f}〜{high:.0f} % です。これは信頼区間ではなく、真の値が範囲の外にあることもあります。</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>The singular values suggest {rank} materials, not {count}. Noise and shade add to that number, and materials that look alike take from it.</source>
      <translation>特異値が示す構成要素の数は {count} ではなく {rank} です。この数はノイズや影で増え、よく似た構成要素があると減ります。</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>The endmembers, with some of the samples in grey.</source>
      <translation>エンドメンバーと、サンプルの一部（灰色）。</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>The endmembers, with the range that the conditions allow, and some samples in grey.</source>
      <translation>エンドメンバー、条件が許す範囲、サンプルの一部（灰色）。</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>Wavelength (nm)</source>
      <translation>波長（nm）</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>Band</source>
      <translation>バンド</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>Value, in the input's units</source>
      <translation>値（入力の単位）</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>Component</source>
      <translation>成分</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>Singular value ÷ the first</source>
      <translation>第 1 特異値に対する比</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>First principal component</source>
      <translation>第 1 主成分</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>Second principal component</source>
      <translation>第 2 主成分</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>Left: each material gives one singular value well above the rest; those over the dashed line are counted. Right: the samples should lie between the endmembers, on a line for two and in a triangle for three.</source>
      <translation>左: 構成要素ごとに、他より十分大きい特異値が 1 つ現れます。破線より上のものを数えます。右: サンプルはエンドメンバーの間（2 つなら直線上、3 つなら三角形の中）にあるはずです。</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>Sample</source>
      <translation>サンプル</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>Crop cover (%)</source>
      <translation>作物の被覆率（%）</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>Least allowed</source>
      <translation>範囲の下限</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>Most allowed</source>
      <translation>範囲の上限</translation>
    </message>
    <message>
      <location filename="../core/report/endmembers.py" />
      <source>These are the first {count} samples. The cover table has them all.</source>
      <translation>最初の {count} サンプルです。すべてのサンプルは被覆率の表にあります。</translation>
    </message>
    <message>
      <location filename="../core/report/feature_plots.py" />
      <source>Each class's mean, with one standard deviation either side.</source>
      <translation>各クラスの平均と、その両側の 1 標準偏差。</translation>
    </message>
    <message>
      <location filename="../core/report/feature_plots.py" />
      <source>Training pixels on the pairs of features that separate the classes best. Each ellipse holds 95 % of its class. Classes that overlap here may still differ in other features.</source>
      <translation>クラスを最もよく分ける特徴量の組で見たトレーニング画素。楕円は各クラスの 95 % を含みます。ここで重なるクラスも、他の特徴量では分かれることがあります。</translation>
    </message>
    <message>
      <location filename="../core/report/feature_plots.py" />
      <source>Training refinement</source>
      <translation>トレーニングデータの洗練</translation>
    </message>
    <message>
      <location filename="../core/report/feature_plots.py" />
      <source>Chromaticity and luminance</source>
      <translation>色度と明度</translation>
    </message>
    <message>
      <location filename="../core/report/feature_plots.py" />
      <source>Before refining</source>
      <translation>洗練前</translation>
    </message>
    <message>
      <location filename="../core/report/feature_plots.py" />
      <source>After refining</source>
      <translation>洗練後</translation>
    </message>
    <message>
      <location filename="../core/report/feature_plots.py" />
      <source>Training pixels by chromaticity x, y and luminance Y.</source>
      <translation>トレーニング画素の色度 x、y と明度 Y の分布。</translation>
    </message>
    <message>
      <location filename="../core/report/feature_plots.py" />
      <source>Dropped</source>
      <translation>除外</translation>
    </message>
    <message>
      <location filename="../core/report/feature_plots.py" />
      <source>Dropped (%)</source>
      <translation>除外（%）</translation>
    </message>
    <message>
      <location filename="../core/report/field_series.py" />
      <source>{zones:,} zones on {dates} dates, from {first} to {last}. A typical zone is mostly clear on {clear:.0f} of them.</source>
      <translation>{first} から {last} までの {dates} 日付、{zones:,} ゾーンです。典型的なゾーンは、そのうち {clear:.0f} 日付でおおむね晴れています。</translation>
    </message>
    <message>
      <location filename="../core/report/field_series.py" />
      <source>NDVI of the means</source>
      <translation>平均値の NDVI</translation>
    </message>
    <message>
      <location filename="../core/report/field_series.py" />
      <source>All zones</source>
      <translation>すべてのゾーン</translation>
    </message>
    <message>
      <location filename="../core/report/field_series.py" />
      <source>A line for each zone, or for an even sample of {count}.</source>
      <translation>ゾーンごとに 1 本の線です。多いときは均等に {count} 本を選びます。</translation>
    </message>
    <message>
      <location filename="../core/report/field_series.py" />
      <source>Each zone: {band}</source>
      <translation>ゾーンごと: {band}</translation>
    </message>
    <message>
      <location filename="../core/report/field_series.py" />
      <source>Hollow points are dates on which less than half of the zone was clear.</source>
      <translation>白抜きの点は、晴れていたのがゾーンの半分未満だった日付です。</translation>
    </message>
    <message>
      <location filename="../core/report/field_series.py" />
      <source>Only the first {count} zones are plotted. To see others, select them and run again.</source>
      <translation>最初の {count} ゾーンだけを描いています。ほかを見るには、選択して再実行してください。</translation>
    </message>
    <message>
      <location filename="../core/report/hectares.py" />
      <source>Any cover that has no training fields is mapped as one of the trained classes.</source>
      <translation>トレーニング圃場のない土地被覆は、学習したいずれかのクラスとして分類されます。</translation>
    </message>
    <message>
      <location filename="../core/report/hectares.py" />
      <source>The map has: {areas}. These are raw pixel counts, not corrected for the map's errors.</source>
      <translation>地図の内訳: {areas}。画素をそのまま数えた値で、地図の誤差は補正していません。</translation>
    </message>
    <message>
      <location filename="../core/report/hectares.py" />
      <source>{name} {share:.1f} %</source>
      <translation>{name} {share:.1f} %</translation>
    </message>
    <message>
      <location filename="../core/report/hectares.py" />
      <source>class {code}:</source>
      <translation>クラス {code}:</translation>
    </message>
    <message>
      <location filename="../core/report/hectares.py" />
      <source>Share of map (%)</source>
      <translation>分類図での割合（%）</translation>
    </message>
    <message>
      <location filename="../core/report/inspection.py" />
      <source>Parcels to inspect</source>
      <translation>確認が必要な区画</translation>
    </message>
    <message>
      <location filename="../core/report/inspection.py" />
      <source>No.</source>
      <translation>番号</translation>
    </message>
    <message>
      <location filename="../core/report/inspection.py" />
      <source>Parcel</source>
      <translation>区画</translation>
    </message>
    <message>
      <location filename="../core/report/inspection.py" />
      <source>Declared</source>
      <translation>申告作物</translation>
    </message>
    <message>
      <location filename="../core/report/inspection.py" />
      <source>Mapped as declared (%)</source>
      <translation>申告どおりの割合（%）</translation>
    </message>
    <message>
      <location filename="../core/report/inspection.py" />
      <source>Its share (%)</source>
      <translation>その割合（%）</translation>
    </message>
    <message>
      <location filename="../core/report/inspection.py" />
      <source>Observed (%)</source>
      <translation>観測率（%）</translation>
    </message>
    <message>
      <location filename="../core/report/inspection.py" />
      <source>The most doubtful come first: those where another class leads the declared crop by most of the parcel. Last are those that are too small for a pixel, mostly Unclassified, or declared as a crop that the map lacks. A difference may be the map's error, and not the farmer's.</source>
      <translation>疑わしい順、つまり他のクラスが申告作物を大きく上回る区画から並べています。画素より小さい区画、大部分が未分類の区画、地図にない作物が申告された区画は最後です。不一致は、申告ではなく地図の誤りによることもあります。</translation>
    </message>
    <message>
      <location filename="../core/report/inspection.py" />
      <source>These are the first {count}. The Parcels output has them all.</source>
      <translation>最初の {count} 件です。すべての区画は出力「区画」にあります。</translation>
    </message>
    <message>
      <location filename="../core/report/inspection.py" />
      <source>The parcels to inspect are outlined in magenta ({outlined:,}), and the first {numbered} are numbered as in the table. The classes are drawn pale.</source>
      <translation>確認が必要な区画（{outlined:,} 件）を赤紫の線で囲み、上位 {numbered} 件に表と同じ番号を付けています。クラスは淡い色で示しています。</translation>
    </message>
    <message>
      <location filename="../core/report/kinds.py" />
      <source>What each group looks like</source>
      <translation>各グループの特徴</translation>
    </message>
    <message>
      <location filename="../core/report/kinds.py" />
      <source>Untrained land</source>
      <translation>未学習の土地</translation>
    </message>
    <message>
      <location filename="../core/report/kinds.py" />
      <source>This land is unlike all the training, so it is Unclassified. The spots to check visit its main kinds: answer one with a new name, and that name becomes a class.</source>
      <translation>この土地はどのトレーニングとも似ていないため、未分類です。確認地点はその主な種類に置かれます。新しい名前で回答すると、その名前がクラスになります。</translation>
    </message>
    <message>
      <location filename="../core/report/kinds.py" />
      <source>Kind</source>
      <translation>種類</translation>
    </message>
    <message>
      <location filename="../core/report/kinds.py" />
      <source>About (ha)</source>
      <translation>概算（ha）</translation>
    </message>
    <message>
      <location filename="../core/report/kinds.py" />
      <source>Ground</source>
      <translation>地表</translation>
    </message>
    <message>
      <location filename="../core/report/kinds.py" />
      <source>Nearest class</source>
      <translation>最も近いクラス</translation>
    </message>
    <message>
      <location filename="../core/report/kinds.py" />
      <source>A typical place (x, y)</source>
      <translation>代表的な場所（x, y）</translation>
    </message>
    <message>
      <location filename="../core/report/kinds.py" />
      <source>Rough: roads, buildings or trees</source>
      <translation>粗い: 道路、建物、樹木</translation>
    </message>
    <message>
      <location filename="../core/report/kinds.py" />
      <source>Even</source>
      <translation>均一</translation>
    </message>
    <message>
      <location filename="../core/report/kinds.py" />
      <source>Each line is the median, and its band holds eight pixels in ten.</source>
      <translation>線は中央値で、帯には10ピクセル中8ピクセルが入ります。</translation>
    </message>
    <message>
      <location filename="../core/report/loss.py" />
      <source>Vegetation loss and cover</source>
      <translation>植生の減少と被覆率</translation>
    </message>
    <message>
      <location filename="../core/report/loss.py" />
      <source>Cover of the largest regions of loss</source>
      <translation>大きい減少領域の被覆率</translation>
    </message>
    <message>
      <location filename="../core/report/loss.py" />
      <source>The mean cover of each region on each date.</source>
      <translation>各領域の、日付ごとの平均被覆率です。</translation>
    </message>
    <message>
      <location filename="../core/report/loss.py" />
      <source>Covers add up to 100 % whatever the ground is. Where many pixels are poorly fitted, it is none of the endmembers: concrete, for one, counts as soil. Regions shown: {shown} of {count:,}; the table of cover by date holds them all.</source>
      <translation>被覆率の合計は、地表が何であっても 100 % になります。当てはまりの悪い画素が多い所は、どのエンドメンバーでもありません。たとえばコンクリートは土壌と数えられます。{count:,} 領域のうち {shown} 領域を示しています。すべての領域は「日付別の被覆率」の表にあります。</translation>
    </message>
    <message>
      <location filename="../core/report/loss.py" />
      <source>Region {number}: {area:,.1f} ha</source>
      <translation>領域 {number}: {area:,.1f} ha</translation>
    </message>
    <message>
      <location filename="../core/report/loss.py" />
      <source>Cover (%)</source>
      <translation>被覆率（%）</translation>
    </message>
    <message>
      <location filename="../core/report/maps.py" />
      <source>{length} at the centre</source>
      <translation>{length}（中央での縮尺）</translation>
    </message>
    <message>
      <location filename="../core/report/maps.py" />
      <source>The map.</source>
      <translation>分類図。</translation>
    </message>
    <message>
      <location filename="../core/report/one_crop.py" />
      <source>These hectares are unchecked, and may be far out: nothing has told the map which look-alikes are other crops. Fill in true_class in the spots to check, and run again with them as Answers.</source>
      <translation>この面積は未確認で、大きく外れている可能性があります。よく似た土地のどれが別の作物かを、地図はまだ教わっていません。確認地点の true_class を記入し、それを「回答」に指定して再実行してください。</translation>
    </message>
    <message>
      <location filename="../core/report/one_crop.py" />
      <source>The map has learnt from {count} answers. Answer further rounds until the hectares settle, which often takes about {enough} answers.</source>
      <translation>地図は {count} 件の回答から学習しました。面積が安定するまで回答を続けてください。多くの場合、約 {enough} 件が必要です。</translation>
    </message>
    <message>
      <location filename="../core/report/one_crop.py" />
      <source>The map has learnt from {count} answers. For hectares with a confidence interval, use Validation points and Accuracy.</source>
      <translation>地図は {count} 件の回答から学習しました。信頼区間つきの面積には「検証点の抽出」と「精度評価」を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/report/one_crop.py" />
      <source>{crop} is mapped on {share:.1f} % of the pixels.</source>
      <translation>{crop} と分類された画素は {share:.1f} % です。</translation>
    </message>
    <message>
      <location filename="../core/report/one_crop.py" />
      <source>{crop} is mapped on {area:,.1f} ha, or {share:.1f} % of the observed area.</source>
      <translation>{crop} の地図上の面積は {area:,.1f} ha で、観測された面積の {share:.1f} % です。</translation>
    </message>
    <message>
      <location filename="../core/report/one_crop.py" />
      <source>{crop} probably covers {low:.1f} to {high:.1f} % of the pixels.</source>
      <translation>{crop} はおそらくピクセルの {low:.1f}〜{high:.1f} % を占めます。</translation>
    </message>
    <message>
      <location filename="../core/report/one_crop.py" />
      <source>{crop} probably covers {least:,.1f} to {most:,.1f} ha, or {low:.1f} to {high:.1f} % of the observed area.</source>
      <translation>{crop} はおそらく {least:,.1f}〜{most:,.1f} ha で、観測範囲の {low:.1f}〜{high:.1f} % です。</translation>
    </message>
    <message>
      <location filename="../core/report/paddy.py" />
      <source>Shift-invariant</source>
      <translation>シフト不変</translation>
    </message>
    <message>
      <location filename="../core/report/paddy.py" />
      <source>A series shows when crops grow, not which: the map is rice only as far as the labels are.</source>
      <translation>時系列が示すのは作物が育つ時期であり、その種類ではありません。地図が水稲を表すのは、ラベルが水稲である限りにおいてです。</translation>
    </message>
    <message>
      <location filename="../core/report/paddy.py" />
      <source>The classes through the year</source>
      <translation>各クラスの季節変化</translation>
    </message>
    <message>
      <location filename="../core/report/paddy.py" />
      <source>These plots show a sample of the map's pixels, by the class that they were given.</source>
      <translation>これらの図は、分類図から抽出した画素を、分類されたクラスごとに示します。</translation>
    </message>
    <message>
      <location filename="../core/report/paddy.py" />
      <source>Period (days)</source>
      <translation>周期（日）</translation>
    </message>
    <message>
      <location filename="../core/report/paddy.py" />
      <source>The mean with the middle half of the pixels (left), and the mean power spectrum (right). Two crops a year have their power near 180 days, and three near 120.</source>
      <translation>平均とピクセルの中央の半数の範囲（左）、および平均パワースペクトル（右）です。二期作は 180 日付近に、三期作は 120 日付近にパワーがあります。</translation>
    </message>
    <message>
      <location filename="../core/report/paddy.py" />
      <source>{days} days</source>
      <translation>{days} 日</translation>
    </message>
    <message>
      <location filename="../core/report/paddy.py" />
      <source>Mean wavelet power over time, at levels 3, 4 and 5.</source>
      <translation>レベル 3、4、5 の平均ウェーブレットパワーの時間変化。</translation>
    </message>
    <message>
      <location filename="../core/report/paddy.py" />
      <source>Structure matrix</source>
      <translation>構造行列</translation>
    </message>
    <message>
      <location filename="../core/report/paddy.py" />
      <source>Feature</source>
      <translation>特徴量</translation>
    </message>
    <message>
      <location filename="../core/report/paddy.py" />
      <source>Each feature's correlation, within classes, with the discriminant that picks the class. A large value, of either sign, means that the feature drives that choice.</source>
      <translation>各特徴量と、そのクラスを選ぶ判別関数とのクラス内相関。符号によらず絶対値が大きいほど、その特徴量が判別に効いています。</translation>
    </message>
    <message>
      <location filename="../core/report/page.py" />
      <source>Inputs and parameters</source>
      <translation>入力とパラメータ</translation>
    </message>
    <message>
      <location filename="../core/report/page.py" />
      <source>Made with Hatake for QGIS.</source>
      <translation>Hatake for QGIS で作成。</translation>
    </message>
    <message>
      <location filename="../core/report/page.py" />
      <source>en</source>
      <translation>ja</translation>
    </message>
    <message>
      <location filename="../core/report/season.py" />
      <source>Accuracy through the season</source>
      <translation>作期を通した精度</translation>
    </message>
    <message>
      <location filename="../core/report/season.py" />
      <source>With the dates up to {date}, {early:.0f} % of the left-out pixels are right, against {whole:.0f} % with the whole season. From that time of year a map is worth making; some crops take longer.</source>
      <translation>{date} までの日付では、除外した画素の {early:.0f} % が正しく、作期全体では {whole:.0f} % です。この時期以降なら地図を作る価値があります。作物によってはさらに時間がかかります。</translation>
    </message>
    <message>
      <location filename="../core/report/season.py" />
      <source>Last date used</source>
      <translation>使用した最後の日付</translation>
    </message>
    <message>
      <location filename="../core/report/season.py" />
      <source>F1 score (%)</source>
      <translation>F1 スコア (%)</translation>
    </message>
    <message>
      <location filename="../core/report/season.py" />
      <source>Left-out fields, pixel by pixel, with the later dates as gaps. F1 falls both where a crop is missed and where other land is taken for it. The dashed line is the share of all pixels that are right. Expect less in another year.</source>
      <translation>除外した圃場を、以降の日付を欠測として画素ごとに評価したものです。F1 は、作物を見落とした場合にも、他の土地をその作物と誤った場合にも下がります。破線は全画素のうち正しいものの割合です。別の年にはこれより低くなると考えてください。</translation>
    </message>
    <message>
      <location filename="../core/report/season.py" />
      <source>Worth mapping from</source>
      <translation>地図にできる時期</translation>
    </message>
    <message>
      <location filename="../core/report/season.py" />
      <source>F1 then (%)</source>
      <translation>その時点の F1 (%)</translation>
    </message>
    <message>
      <location filename="../core/report/season.py" />
      <source>F1 at the end (%)</source>
      <translation>最終的な F1 (%)</translation>
    </message>
    <message>
      <location filename="../core/report/season.py" />
      <source>From that date on, a class's F1 is at least 50, and within 5 points of the whole season's.</source>
      <translation>その日付以降、クラスの F1 は 50 以上で、作期全体の値との差は 5 ポイント以内です。</translation>
    </message>
    <message>
      <location filename="../core/report/supervised.py" />
      <source>No field could be left out in this run, so the map's accuracy is unknown.</source>
      <translation>今回は学習から除ける圃場がなかったため、分類図の精度は不明です。</translation>
    </message>
    <message>
      <location filename="../core/report/supervised.py" />
      <source>On training fields that were left out of the fit, {accuracy:.1f} % of the pixels are mapped rightly (95 % interval {low:.1f} to {high:.1f}, from {fields} fields), with Unclassified as wrong. That covers fields of the trained classes, and not the land around them, where other covers may pass for those classes.</source>
      <translation>学習から除外したトレーニング圃場では、ピクセルの {accuracy:.1f} % が正しく分類されています（95 % 区間 {low:.1f}〜{high:.1f}、{fields} 圃場、未分類は誤りとして計算）。これは学習したクラスの圃場についての値であり、周囲の土地は含みません。そこでは、ほかの被覆がこれらのクラスと取り違えられることがあります。</translation>
    </message>
    <message>
      <location filename="../core/report/supervised.py" />
      <source>{stated} With so few fields, it is a rough guide.</source>
      <translation>{stated}圃場が少ないため、おおよその目安です。</translation>
    </message>
    <message>
      <location filename="../core/report/supervised.py" />
      <source>That leaves out the {hidden:.0f} % of the fields' pixels that gaps hide from this method. With those counted as wrong, {accuracy:.1f} % are right.</source>
      <translation>この値には、欠測のためこの手法で分類できない圃場画素（{hidden:.0f} %）を含みません。それらを誤りに数えると {accuracy:.1f} % です。</translation>
    </message>
    <message>
      <location filename="../core/report/supervised.py" />
      <source>{share:.1f} % of the image or mask has no class: it is Unclassified or nodata.</source>
      <translation>画像またはマスクの {share:.1f} % にはクラスがありません（未分類またはデータなし）。</translation>
    </message>
    <message>
      <location filename="../core/report/supervised.py" />
      <source>Hectares, and how far each class can be trusted</source>
      <translation>面積と、各クラスの信頼性</translation>
    </message>
    <message>
      <location filename="../core/report/supervised.py" />
      <source>Fields judged</source>
      <translation>評価した圃場数</translation>
    </message>
    <message>
      <location filename="../core/report/supervised.py" />
      <source>Found (%)</source>
      <translation>検出率（%）</translation>
    </message>
    <message>
      <location filename="../core/report/supervised.py" />
      <source>Right where mapped (%)</source>
      <translation>的中率（%）</translation>
    </message>
    <message>
      <location filename="../core/report/supervised.py" />
      <source>Training fields are not a random sample: for hectares with a confidence interval, and the whole map's accuracy, use Validation points and Accuracy.</source>
      <translation>トレーニング圃場は無作為標本ではありません。信頼区間付きの面積と地図全体の精度には、「検証点の抽出」と「精度評価」を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/report/training.py" />
      <source>Feature space</source>
      <translation>特徴空間</translation>
    </message>
    <message>
      <location filename="../core/report/training.py" />
      <source>There is one class, so nothing here shows what it could be confused with.</source>
      <translation>クラスが 1 つだけなので、何と混同されるかはわかりません。</translation>
    </message>
    <message>
      <location filename="../core/report/training.py" />
      <source>All classes separate well. The closest are {first} and {second}, at {distance:.2f} of a possible 2.</source>
      <translation>すべてのクラスがよく分離しています。最も近いのは {first} と {second} で、分離度は {distance:.2f}（最大 2）です。</translation>
    </message>
    <message>
      <location filename="../core/report/training.py" />
      <source>The table below has {count} more such pairs.</source>
      <translation>同様の組が、下の表にあと {count} 組あります。</translation>
    </message>
    <message>
      <location filename="../core/report/training.py" />
      <source>separability {distance:.2f} of 2</source>
      <translation>分離度 {distance:.2f} / 2</translation>
    </message>
    <message>
      <location filename="../core/report/training.py" />
      <source>{separability}; on left-out fields, {share:.0f} % of one goes to the other</source>
      <translation>{separability}、学習から除いた圃場では一方の {share:.0f} % が他方に分類</translation>
    </message>
    <message>
      <location filename="../core/report/training.py" />
      <source>{first} and {second} will be confused ({evidence}).</source>
      <translation>{first} と {second} は混同されます（{evidence}）。</translation>
    </message>
    <message>
      <location filename="../core/report/training.py" />
      <source>{first} and {second} will sometimes be confused ({evidence}).</source>
      <translation>{first} と {second} は混同されることがあります（{evidence}）。</translation>
    </message>
    <message>
      <location filename="../core/report/training.py" />
      <source>Code</source>
      <translation>コード</translation>
    </message>
    <message>
      <location filename="../core/report/training.py" />
      <source>The signatures file holds the mean, deviation, range and covariance of each class and field.</source>
      <translation>シグネチャファイルには、クラスごと・圃場ごとの平均、標準偏差、範囲、分散共分散行列が入っています。</translation>
    </message>
    <message>
      <location filename="../core/report/training.py" />
      <source>Separability</source>
      <translation>分離度</translation>
    </message>
    <message>
      <location filename="../core/report/training.py" />
      <source>Jeffries–Matusita distance</source>
      <translation>Jeffries–Matusita 距離</translation>
    </message>
    <message>
      <location filename="../core/report/training.py" />
      <source>Confused on left-out fields (%)</source>
      <translation>学習から除いた圃場での混同（%）</translation>
    </message>
    <message>
      <location filename="../core/report/training.py" />
      <source>The closest pairs come first. The distance runs from 0 to 2: above 1.9 is good, and below 1.7 poor. With many features or few fields it flatters, so trust the left-out share more.</source>
      <translation>近い組から順に並べています。距離は 0 から 2 で、1.9 を超えれば良好、1.7 未満は不良です。特徴量が多いときや圃場が少ないときは過大になるため、学習から除いた圃場での割合を重視してください。</translation>
    </message>
    <message>
      <location filename="../core/report/training.py" />
      <source>Fields to check</source>
      <translation>確認が必要な圃場</translation>
    </message>
    <message>
      <location filename="../core/report/training.py" />
      <source>No field stands out from its class. A class with a single field cannot be checked.</source>
      <translation>クラスから外れた圃場はありません。圃場が 1 つだけのクラスは確認できません。</translation>
    </message>
    <message>
      <location filename="../core/report/training.py" />
      <source>Median d² from its class</source>
      <translation>自クラスからの d² の中央値</translation>
    </message>
    <message>
      <location filename="../core/report/training.py" />
      <source>no other class</source>
      <translation>該当なし</translation>
    </message>
    <message>
      <location filename="../core/report/zones.py" />
      <source>(no name)</source>
      <translation>(名前なし)</translation>
    </message>
    <message>
      <location filename="../core/report/zones.py" />
      <source>Outside the zones</source>
      <translation>ゾーンの外</translation>
    </message>
    <message>
      <location filename="../core/report/zones.py" />
      <source>too few</source>
      <translation>不足</translation>
    </message>
    <message>
      <location filename="../core/report/zones.py" />
      <source>not sampled</source>
      <translation>標本なし</translation>
    </message>
    <message>
      <location filename="../core/report/zones.py" />
      <source>off the map</source>
      <translation>地図の外</translation>
    </message>
    <message>
      <location filename="../core/report/zones.py" />
      <source>All classes</source>
      <translation>全クラス</translation>
    </message>
    <message>
      <location filename="../core/report/zones.py" />
      <source>Each cell has the hectares adjusted for the map's errors, and under them the 95 % interval. All come from one sample. A zone's intervals allow for two more wrong points than were found in it, and a zone with too few points has none. The zones' hectares add up; their intervals do not.</source>
      <translation>各セルは地図の誤差を補正した面積 (ha) で、その下は 95 % 区間です。すべて 1 つの標本から求めています。ゾーンの区間は、見つかった誤りより 2 点多い誤りを見込んでおり、点が少ないゾーンには区間がありません。ゾーンの面積は足し合わせられますが、区間は足し合わせられません。</translation>
    </message>
    <message>
      <location filename="../core/report/zones.py" />
      <source>Dots show the adjusted hectares, with any 95 % intervals. Diamonds show the map's.</source>
      <translation>丸は補正した面積 (あれば 95 % 区間付き)、ひし形は地図の面積です。</translation>
    </message>
    <message>
      <location filename="../core/report/zones.py" />
      <source>The plot shows the {count} largest zones.</source>
      <translation>図は大きい順に {count} 個のゾーンを示します。</translation>
    </message>
    <message>
      <location filename="../core/report/zones.py" />
      <source>The map that was checked, with the zones.</source>
      <translation>評価した地図とゾーン。</translation>
    </message>
    <message>
      <location filename="../core/sensors/aster.py" />
      <source>{source} does not state its gains and the sun's elevation, so it has no reflectance. Download its .xml metadata file into the same folder.</source>
      <translation>{source} にはゲインと太陽高度の記載がないため、反射率を求められません。.xml のメタデータファイルを同じフォルダにダウンロードしてください。</translation>
    </message>
    <message>
      <location filename="../core/sensors/aster.py" />
      <source>{source} was taken with the visible and near-infrared bands switched off. Choose another scene.</source>
      <translation>{source} は可視・近赤外バンドを停止した状態で撮影されています。別のシーンを選んでください。</translation>
    </message>
    <message>
      <location filename="../core/sensors/aster.py" />
      <source>{source}: top-of-atmosphere reflectance, from the gains {gains} and a sun elevation of {elevation:.2f}°. Haze is not removed.</source>
      <translation>{source}: ゲイン {gains} と太陽高度 {elevation:.2f}° から求めた大気上端反射率です。かすみは除去されません。</translation>
    </message>
    <message>
      <location filename="../core/sensors/landsat.py" />
      <source>{source} is from {spacecraft} {instrument}, which Hatake does not prepare. Use a product of Landsat 4 to 9 from TM, ETM+ or OLI.</source>
      <translation>{source} は {spacecraft} {instrument} のもので、Hatake では前処理できません。Landsat 4 から 9 の TM、ETM+、OLI のプロダクトを使ってください。</translation>
    </message>
    <message>
      <location filename="../core/sensors/landsat.py" />
      <source>{source}: surface reflectance = stored value × {scale:g} {offset:+g}, from its metadata.</source>
      <translation>{source}: メタデータにより、地表面反射率 = 格納値 × {scale:g} {offset:+g}。</translation>
    </message>
    <message>
      <location filename="../core/sensors/landsat.py" />
      <source>{source}: top-of-atmosphere reflectance, from the coefficients in its metadata and a sun elevation of {elevation:.2f}°. Haze is not removed.</source>
      <translation>{source}: メタデータの係数と太陽高度 {elevation:.2f}° から求めた大気上端の反射率です。ヘイズは除かれていません。</translation>
    </message>
    <message>
      <location filename="../core/sensors/landsat.py" />
      <source>The metadata of {source} has no reflectance coefficients, so top-of-atmosphere reflectance was calculated from its radiance, with the solar irradiances of Chander and others (2009). It can differ by several per cent from current products: to compare dates, download the scene from Collection 2.</source>
      <translation>{source} のメタデータには反射率の係数がないため、放射輝度と Chander ほか（2009）の太陽放射照度から大気上端の反射率を計算しました。現行のプロダクトとは数 % 異なることがあります。時期を比べるには、Collection 2 のシーンをダウンロードしてください。</translation>
    </message>
    <message>
      <location filename="../core/sensors/metadata.py" />
      <source>{source} has no usable value for {name}. The file has been edited or cut short: download the product again.</source>
      <translation>{source} の {name} に有効な値がありません。ファイルが編集されたか、途中で切れています。プロダクトをダウンロードし直してください。</translation>
    </message>
    <message>
      <location filename="../core/sensors/metadata.py" />
      <source>{source} has a DOCTYPE declaration, which product metadata never has and Hatake does not expand. Use the metadata file as it was downloaded.</source>
      <translation>{source} には DOCTYPE 宣言があります。プロダクトのメタデータにはないもので、Hatake は展開しません。ダウンロードしたままのメタデータファイルを使ってください。</translation>
    </message>
    <message>
      <location filename="../core/sensors/metadata.py" />
      <source>{source} holds more than {limit} values, the limit for metadata. Check that it is the file that you meant.</source>
      <translation>{source} の値の数が、メタデータの上限の {limit} を超えています。目的のファイルかどうか確認してください。</translation>
    </message>
    <message>
      <location filename="../core/sensors/metadata.py" />
      <source>{source} is nested more than {limit} levels deep, which is the limit. Check that it is the file that you meant.</source>
      <translation>{source} の入れ子が上限の {limit} 階層を超えています。目的のファイルかどうか確認してください。</translation>
    </message>
    <message>
      <location filename="../core/sensors/metadata.py" />
      <source>The metadata file {source} is damaged or cut short ({reason}). Download the product again.</source>
      <translation>メタデータファイル {source} が壊れているか、途中で切れています（{reason}）。プロダクトをダウンロードし直してください。</translation>
    </message>
    <message>
      <location filename="../core/sensors/registry.py" />
      <source>{source} is not a Landsat or Sentinel-2 product, nor one of MODIS, HLS or ASTER, or is an incomplete download. Choose the whole .tar, .zip or .hdf, the file named …_MTL.txt or MTD_MSIL….xml, or a GeoTIFF of the last three under the name that it came with. For other band files, use Stack scenes.</source>
      <translation>{source} は Landsat・Sentinel-2・MODIS・HLS・ASTER のプロダクトではないか、ダウンロードが不完全です。.tar、.zip、.hdf の全体、…_MTL.txt や MTD_MSIL….xml、または MODIS・HLS・ASTER の元の名前のままの GeoTIFF を選んでください。その他のバンドファイルには「シーンの結合」を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/sensors/sentinel2.py" />
      <source>{source} ({level}, baseline {baseline}): reflectance = (stored value {offsets}) ÷ {divisor:g}, from its metadata.</source>
      <translation>{source}（{level}、ベースライン {baseline}）: メタデータにより、反射率 = (格納値 {offsets}) ÷ {divisor:g}。</translation>
    </message>
    <message>
      <location filename="../core/sensors/sentinel2.py" />
      <source>{source} holds several tiles, as products made before December 2016 do. Download the tile that you need as a product of its own.</source>
      <translation>{source} は 2016 年 12 月より前の形式で、複数のタイルを含んでいます。必要なタイルを単独のプロダクトとしてダウンロードしてください。</translation>
    </message>
    <message>
      <location filename="../core/sensors/sun.py" />
      <source>{source} gives a sun elevation of {elevation:g}°, so it has no reflectance. Choose a daytime scene.</source>
      <translation>{source} の太陽高度は {elevation:g}° なので、反射率を求められません。昼間のシーンを選んでください。</translation>
    </message>
    <message>
      <location filename="../core/spectra/matching.py" />
      <source>The rows of {source} are not in the order of the bands of {image}, and not all can be matched. Name the rows as the bands are named, or put them in the same order.</source>
      <translation>{source} の行は {image} のバンドと順序が異なり、すべてを対応付けることはできません。行にバンドと同じ名前を付けるか、同じ順序に並べてください。</translation>
    </message>
    <message>
      <location filename="../core/spectra/matching.py" />
      <source>{source} and {image} have no wavelengths or band names in common, so rows are matched to bands by order. Check that the order is the same.</source>
      <translation>{source} と {image} には共通の波長もバンド名もないため、行とバンドを順番で対応させます。順番が同じか確認してください。</translation>
    </message>
    <message>
      <location filename="../core/spectra/matching.py" />
      <source>{source} has no value of {names} for these bands of {image}: {bands}. Complete the table, or choose only the bands that it covers.</source>
      <translation>{source} には、{image} の次のバンドに当たる {names} の値がありません: {bands}。表を補うか、表にあるバンドだけを選んでください。</translation>
    </message>
    <message>
      <location filename="../core/spectra/matching.py" />
      <source>{source} has {rows} rows for the {count} bands of {image}, and wavelengths do not link them. Give one row for each band, or wavelengths in both the table and the image (Prepare scene stores them).</source>
      <translation>{source} は {rows} 行、{image} は {count} バンドで、波長でも対応付けられません。バンドごとに 1 行にするか、表と画像の両方に波長を入れてください（「シーンの前処理」は波長を保存します）。</translation>
    </message>
    <message>
      <location filename="../core/spectra/matching.py" />
      <source>The spectra of {source} were put onto the image's bands by wavelength.</source>
      <translation>{source} のスペクトルを、波長によって画像のバンドに合わせました。</translation>
    </message>
    <message>
      <location filename="../core/spectra/matching.py" />
      <source>{source} repeats some wavelengths, and those rows were averaged. Keep one of each.</source>
      <translation>{source} には重複する波長があり、それらの行を平均しました。1 つずつにしてください。</translation>
    </message>
    <message>
      <location filename="../core/spectra/matching.py" />
      <source>{source} only comes near the wavelengths of these bands, so its nearest values stand in: {bands}. Spectra made for this sensor will fit better.</source>
      <translation>{source} には次のバンドに近い波長しかないため、最も近い値で代用します: {bands}。このセンサ用のスペクトルのほうがよく合います。</translation>
    </message>
    <message>
      <location filename="../core/spectra/spectra.py" />
      <source>{source} gives fewer than two endmembers. Give one for each material, such as crop and soil.</source>
      <translation>{source} のエンドメンバーが 2 つ未満です。作物と土壌など、構成要素ごとに 1 つ指定してください。</translation>
    </message>
    <message>
      <location filename="../core/spectra/spectra.py" />
      <source>{source} gives {count} endmembers, and the limit is {limit}. It may be a whole spectral library, or the class column may hold ids: keep one spectrum or class for each material.</source>
      <translation>{source} のエンドメンバーは {count} 個で、上限の {limit} を超えています。スペクトルライブラリ全体を指定したか、クラスの列が ID である可能性があります。構成要素ごとに 1 つのスペクトルまたはクラスにしてください。</translation>
    </message>
    <message>
      <location filename="../core/spectra/table_format.py" />
      <source>{source} has a spectrum in each row.</source>
      <translation>{source} は 1 行が 1 つのスペクトルです。</translation>
    </message>
    <message>
      <location filename="../core/spectra/table_format.py" />
      <source>These parts of {source} are not spectra, and were skipped: {names}. Remove them to avoid this warning.</source>
      <translation>{source} の次の部分はスペクトルではないため、読み飛ばしました: {names}。削除すると、この警告は出なくなります。</translation>
    </message>
    <message>
      <location filename="../core/spectra/table_format.py" />
      <source>Line {line} of {source} has {value} where a number belongs. Correct it, or remove its row or column.</source>
      <translation>{source} の {line} 行目では、数値があるべき場所に {value} があります。修正するか、その行または列を削除してください。</translation>
    </message>
    <message>
      <location filename="../core/spectra/table_format.py" />
      <source>Some spectra of {source} have no name or share one, and are called {names}. Give each its own.</source>
      <translation>{source} には名前のない、または名前の重複するスペクトルがあり、{names} としました。それぞれに別の名前を付けてください。</translation>
    </message>
    <message>
      <location filename="../core/spectra/table_format.py" />
      <source>{source} is past the limits of a spectra table: {spectra} spectra, {bands} bands and {values} values. Keep only the spectra and wavelengths that you need.</source>
      <translation>{source} は、スペクトルの表の上限（スペクトル {spectra} 個、バンド {bands} 個、値 {values} 個）を超えています。必要なスペクトルと波長だけを残してください。</translation>
    </message>
    <message>
      <location filename="../core/spectra/table_format.py" />
      <source>Lines of {source} with notes or totals were skipped: {lines}. If they hold data, make them look like the other rows.</source>
      <translation>{source} の注記や合計の行を読み飛ばしました: {lines}。データであれば、他の行と同じ形にしてください。</translation>
    </message>
    <message>
      <location filename="../core/spectra/table_format.py" />
      <source>{source} has no header. Put wavelength_nm and the name of each spectrum in its first row.</source>
      <translation>{source} に見出しがありません。1 行目に wavelength_nm と各スペクトルの名前を入れてください。</translation>
    </message>
    <message>
      <location filename="../core/spectra/table_format.py" />
      <source>{source} holds no table of spectra. Save it as CSV, with the wavelength or band first and then a column for each spectrum.</source>
      <translation>{source} にはスペクトルの表がありません。最初の列を波長またはバンド、続く各列をスペクトルとして、CSV で保存してください。</translation>
    </message>
    <message>
      <location filename="../core/spectra/table_labels.py" />
      <source>The wavelengths of {source} are read as micrometres.</source>
      <translation>{source} の波長をマイクロメートルとして読み込みます。</translation>
    </message>
    <message>
      <location filename="../core/spectra/table_labels.py" />
      <source>The wavelengths of {source} include {values}. Give each row a wavelength, all in nanometres or all in micrometres, and remove rows of totals or notes.</source>
      <translation>{source} の波長に {values} が含まれています。各行に波長を付け、ナノメートルかマイクロメートルに統一し、合計や注記の行を削除してください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/crop_and_soil.py" />
      <source>The greenest cover and the full-cover NDVI each fix the crop. Give only one of them.</source>
      <translation>最も緑の濃いサンプルの被覆率と完全被覆の NDVI は、どちらも作物のスペクトルを決める値です。一方だけを指定してください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/crop_and_soil.py" />
      <source>A cover, NDVI or correlation of {value:g} is out of range. Give a number above 0 and at most 1, such as 0.6 for 60 %.</source>
      <translation>被覆率、NDVI、または相関の値 {value:g} は範囲外です。60 % なら 0.6 のように、0 より大きく 1 以下の値を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/crop_and_soil.py" />
      <source>The image holds a third material, such as water or shade, so only the {share:.0f} % of the pixels that are free of it were used, and their extremes are taken as pure. Cover is wrong where that material lies. Keep the mask to the crop's fields, or use the purest pixels.</source>
      <translation>画像に水や影などの第 3 の構成要素があるため、それを含まない {share:.0f} % の画素だけを使い、その両端を純粋とみなしました。その構成要素がある場所の被覆率は誤りです。マスクを作物の圃場だけに絞るか、「最も純粋な画素」を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/crop_and_soil.py" />
      <source>Some samples, or the line through them, have negative values, so the most extreme is taken as pure. Leave out bands that are noisy or over-corrected.</source>
      <translation>一部のサンプル、またはサンプルを通る直線に負の値があるため、最も端のものを純粋とみなします。ノイズの多いバンドや補正しすぎたバンドを除いてください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/crop_and_soil.py" />
      <source>The soil end is placed where its spectrum shows no red edge.</source>
      <translation>土壌側の端は、スペクトルにレッドエッジがなくなる位置に置きました。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/crop_and_soil.py" />
      <source>The mixtures alone leave the cover open by up to {points:.0f} percentage points. Give the cover of the greenest sample, or the NDVI of full cover, to narrow it.</source>
      <translation>混合スペクトルだけでは、被覆率に最大 {points:.0f} ポイントの幅が残ります。狭めるには、最も緑の濃いサンプルの被覆率か、完全被覆の NDVI を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/crop_and_soil.py" />
      <source>The greenest samples exceed the full-cover NDVI, and count as full cover. Check that value.</source>
      <translation>最も緑の濃いサンプルは完全被覆の NDVI を超えており、完全被覆として扱います。その値を確認してください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/crop_and_soil.py" />
      <source>With this anchor the crop's spectrum is negative or far too bright in some band. Check its value.</source>
      <translation>この基準値では、作物のスペクトルが一部のバンドで負になるか、明るくなりすぎます。値を確認してください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/crop_and_soil.py" />
      <source>No cover above the samples' average has an NDVI of {ndvi:g}; that average is {average:.2f}. Give the NDVI of a closed canopy, in the same units and processing level as the samples.</source>
      <translation>サンプルの平均（NDVI {average:.2f}）より高い被覆率で、NDVI が {ndvi:g} になるものはありません。サンプルと同じ単位・処理レベルで、閉じた群落の NDVI を指定してください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/crop_and_soil.py" />
      <source>With {count} bands the correlation condition means little, so the soil end is uncertain, and the range rests on the other conditions. If the samples include bare ground, use the purest pixels.</source>
      <translation>{count} バンドでは相関の条件にほとんど意味がないため、土壌側の端は不確かで、範囲は他の条件だけによります。サンプルに裸地が含まれる場合は、「最も純粋な画素」を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/crop_and_soil.py" />
      <source>No pair of endmembers has a correlation below {limit:g}, so only the other conditions were used, and the soil end is uncertain. Raise the limit, or keep to bands from 450 to 840 nm, as the paper does.</source>
      <translation>相関が {limit:g} 未満になるエンドメンバーの組がないため、他の条件だけを使いました。土壌側の端は不確かです。上限を上げるか、論文と同じく 450 から 840 nm のバンドに絞ってください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/diagnostics.py" />
      <source>{source} fits {image} only with {offset:+g} added, so one of them is taken to hold Sentinel-2's offset, and it was added. To be sure, make the image with Prepare scene.</source>
      <translation>{source} は {offset:+g} を加えたときだけ {image} に当てはまるため、どちらかに Sentinel-2 のオフセットが含まれていると判断して加えました。確実を期すには、「シーンの前処理」で画像を作ってください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/diagnostics.py" />
      <source>{source} is in other units than {image}, and was multiplied by {factor:g}, after which it fits. If these are not both reflectance, take the endmembers from the image.</source>
      <translation>{source} は {image} と単位が異なり、{factor:g} 倍すると合うため、換算しました。両方が反射率でない場合は、エンドメンバーを画像から取ってください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/diagnostics.py" />
      <source>{source} and {image} seem to be in different units: the brightest endmember is about {table:.3g}, and a typical pixel {pixel:.3g}. Convert the image to reflectance with Prepare scene, or take the endmembers from the image with training fields or Estimate endmembers.</source>
      <translation>{source} と {image} は単位が異なるようです。最も明るいエンドメンバーは約 {table:.3g}、代表的な画素は {pixel:.3g} です。「シーンの前処理」で画像を反射率にするか、トレーニング圃場または「エンドメンバー推定」でエンドメンバーを画像から取ってください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/diagnostics.py" />
      <source>These endmembers are nearly zero, and act as shade: {names}. They take up all darkening, so dark ground and water are poorly conditioned. For true cover, divide the others by 1 − shade.</source>
      <translation>次のエンドメンバーはほぼ 0 で、影として働きます: {names}。暗くなる要因をすべて吸収するため、暗い地面や水域では解が不安定です。真の被覆率を得るには、他の値を（1 − 影）で割ってください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/diagnostics.py" />
      <source>{bands} bands can separate at most {most} endmembers, and there are {count}, so many mixtures would fit equally well. Use fewer endmembers or more bands.</source>
      <translation>{bands} バンドで分離できるエンドメンバーは最大 {most} 個ですが {count} 個あり、多くの混合が同じように当てはまってしまいます。エンドメンバーを減らすか、バンドを増やしてください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/diagnostics.py" />
      <source>These endmembers duplicate another, or a mixture of the others: {names}. The unmixing is poorly conditioned, so trust only the sum of their fractions. Merge them, or remove one.</source>
      <translation>次のエンドメンバーは、他のエンドメンバーまたはその混合と重複しています: {names}。解が不安定なので、信頼できるのはこれらの被覆率の合計だけです。統合するか、1 つを除いてください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/mixing_line.py" />
      <source>The samples are all alike, so they show no mixing. Give samples that differ in cover.</source>
      <translation>サンプルがすべて同じで、混合が見られません。被覆率の異なるサンプルを指定してください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/mixing_line.py" />
      <source>{share:.0f} % of the pixels are far from any mixture of the two, and were left out of the estimate. Their cover is not meaningful: keep the mask to the crop's fields.</source>
      <translation>画素の {share:.0f} % は 2 つの構成要素のどの混合からも遠いため、推定から除きました。その被覆率には意味がありません。マスクを作物の圃場だけに絞ってください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/mixing_line.py" />
      <source>The samples do not lie on one line: they spread {share:.0f} % as much across it as along it. Noise or a third material makes this estimate unreliable. Keep to one crop on one soil with a mask, or use the purest pixels.</source>
      <translation>サンプルが 1 本の直線上になく、直交方向のばらつきが直線方向の {share:.0f} % あります。ノイズまたは第 3 の構成要素のため、この推定は信頼できません。マスクで 1 種類の土壌と 1 種類の作物に絞るか、「最も純粋な画素」を使ってください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/mixing_line.py" />
      <source>Red and near infrared are not known, so the end with the more uneven spectrum is called crop. Check that in the report, or give wavelengths or the two bands.</source>
      <translation>赤と近赤外がわからないため、スペクトルの起伏が大きいほうの端を作物としました。レポートで確認するか、波長または 2 つのバンドを指定してください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/purest.py" />
      <source>These samples and bands can separate at most {most} materials, and {count} were asked for. Ask for fewer, or give more bands or more varied samples.</source>
      <translation>このサンプルとバンドで分離できる構成要素は {most} 個までですが、{count} 個が指定されています。数を減らすか、バンドを増やすか、より多様なサンプルを指定してください。</translation>
    </message>
    <message>
      <location filename="../core/unmixing/purest.py" />
      <source>The singular values show no clear step at {count} materials, so an endmember may be noise, or one may be missing. Choose the count from their plot in the report.</source>
      <translation>特異値には構成要素 {count} 個の位置に明確な段差がないため、エンドメンバーがノイズであるか、足りないおそれがあります。レポートの特異値の図から数を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/values/backscatter.py" />
      <source>The values of {source} are typically {value:.5g}, which is radar backscatter neither as power nor in decibels. Use a calibrated product, such as Sentinel-1 RTC.</source>
      <translation>{source} の代表値は {value:.5g} で、パワーとしてもデシベルとしてもレーダーの後方散乱ではありません。Sentinel-1 RTC などの校正済みプロダクトを使ってください。</translation>
    </message>
    <message>
      <location filename="../core/values/bands.py" />
      <source>{source} has no band {number}. Choose a band from 1 to {count}.</source>
      <translation>{source} にバンド {number} はありません。1 から {count} のバンドを選んでください。</translation>
    </message>
    <message>
      <location filename="../core/values/bands.py" />
      <source>{source} has {count} bands, and the limit is {limit}. Keep only the bands or dates that you need.</source>
      <translation>{source} のバンド数は {count} で、上限の {limit} を超えています。必要なバンドまたは日付だけに絞ってください。</translation>
    </message>
    <message>
      <location filename="../core/values/dates.py" />
      <source>In {source}, it is ambiguous which is the day and which the month in {text}. Write the dates year first, as 2022-01-05.</source>
      <translation>{source} の {text} は、どちらが日でどちらが月かわかりません。2022-01-05 のように年から書いてください。</translation>
    </message>
    <message>
      <location filename="../core/values/dates.py" />
      <source>Line {number} of {source} holds no valid date: {text}. Write one date a line, as 2022-01-05.</source>
      <translation>{source} の {number} 行目には有効な日付がありません: {text}。2022-01-05 のように、1 行に 1 つずつ書いてください。</translation>
    </message>
    <message>
      <location filename="../core/values/dates.py" />
      <source>No date could be read in {source}. Save it as plain text or CSV, with one date a line, as 2022-01-05.</source>
      <translation>{source} から日付を読み取れませんでした。2022-01-05 のように 1 行に 1 つの日付を書き、テキストか CSV で保存してください。</translation>
    </message>
    <message>
      <location filename="../core/values/dates.py" />
      <source>{text} is not a date. Write it year first, as 2022-01-05.</source>
      <translation>{text} は日付ではありません。2022-01-05 のように年から書いてください。</translation>
    </message>
    <message>
      <location filename="../core/values/dates.py" />
      <source>{source} has more than {limit} dates, which is the limit. Keep only the years that you need.</source>
      <translation>{source} の日付の数が上限の {limit} を超えています。必要な年だけを残してください。</translation>
    </message>
    <message>
      <location filename="../core/values/delimited.py" />
      <source>{source} cannot be read as a table ({reason}). Save it again as CSV.</source>
      <translation>{source} を表として読み込めません（{reason}）。CSV として保存し直してください。</translation>
    </message>
    <message>
      <location filename="../core/values/delimited.py" />
      <source>Line {line} of {source} has {count} cells, but the header has {expected}. Name every column; with decimal commas, put semicolons between the cells.</source>
      <translation>{source} の {line} 行目のセルは {count} 個ですが、見出しは {expected} 個です。すべての列に名前を付けてください。小数点がカンマの場合は、セルをセミコロンで区切ります。</translation>
    </message>
    <message>
      <location filename="../core/values/delimited.py" />
      <source>{source} mixes decimal points and commas, as in {first} and {second}. Use one of them throughout.</source>
      <translation>{source} では、{first} と {second} のように小数点にピリオドとカンマが混在しています。どちらかに統一してください。</translation>
    </message>
    <message>
      <location filename="../core/values/delimited.py" />
      <source>In {source}, {value} could have a decimal mark or a thousands separator. Save it with commas between cells, decimal points and no thousands separators.</source>
      <translation>{source} の {value} は、小数点か桁区切りかを判別できません。セルの区切りをカンマ、小数点をピリオドとし、桁区切りなしで保存してください。</translation>
    </message>
    <message>
      <location filename="../core/values/labels.py" />
      <source>The names {names} differ by one letter, and are kept as separate classes. If they are one class, spell them alike.</source>
      <translation>名前 {names} は1文字だけ異なり、別々のクラスとして扱います。同じクラスなら、表記をそろえてください。</translation>
    </message>
    <message>
      <location filename="../core/values/labels.py" />
      <source>These names were taken as slips: {slips}. If one is a class of its own, give it a more different name.</source>
      <translation>次の名前は誤記とみなしました: {slips}。独立したクラスなら、もっと異なる名前を付けてください。</translation>
    </message>
    <message>
      <location filename="../core/values/labels.py" />
      <source>Features whose class is n/a or ? (cannot tell) were skipped: {count}. Give them a class to use them.</source>
      <translation>クラスが n/a または ?（判別不能）の地物を飛ばしました: {count}。使うにはクラスを入力してください。</translation>
    </message>
    <message>
      <location filename="../core/values/labels.py" />
      <source>Class {code} has several names ({names}), and is called {chosen}. If they are different classes, give them different codes.</source>
      <translation>クラス {code} には複数の名前（{names}）があるため、{chosen} と呼びます。別のクラスなら、別のコードを付けてください。</translation>
    </message>
    <message>
      <location filename="../core/values/labels.py" />
      <source>A training class is named {name}, the name that maps keep for pixels with no class. Rename the class, or filter its features out.</source>
      <translation>トレーニングのクラスに {name} という名前がありますが、これはクラスのない画素のための名前です。クラス名を変えるか、その地物をフィルタで除いてください。</translation>
    </message>
    <message>
      <location filename="../core/values/labels.py" />
      <source>No feature has a class. Check the class column, and any selection or filter.</source>
      <translation>クラスを持つ地物がありません。クラスの列、選択、フィルタを確認してください。</translation>
    </message>
    <message>
      <location filename="../core/values/labels.py" />
      <source>The class column has {count} different values, and the limit is {limit} classes. It may hold ids: choose the column that names the crop or cover.</source>
      <translation>クラスの列に {count} 種類の値があり、上限の {limit} クラスを超えています。ID の列かもしれません。作物や土地被覆を表す列を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/values/labels.py" />
      <source>The class column holds {values}, but codes must be whole numbers from 0 to {limit}. Choose another column, or one of text.</source>
      <translation>クラスの列に {values} がありますが、コードは 0 から {limit} の整数でなければなりません。別の列か、テキストの列を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>Unclassified</source>
      <translation>未分類</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>other</source>
      <translation>その他</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>Other</source>
      <translation>その他</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>Water</source>
      <translation>水域</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>crop</source>
      <translation>作物</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>soil</source>
      <translation>土壌</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>loss</source>
      <translation>減少</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>stable</source>
      <translation>変化なし</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>gain</source>
      <translation>増加</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>other change</source>
      <translation>その他の変化</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>No crop</source>
      <translation>作付なし</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>Single crop</source>
      <translation>年 1 作</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>Double crop</source>
      <translation>年 2 作</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>Triple crop</source>
      <translation>年 3 作</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>Quadruple crop</source>
      <translation>年 4 作</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>No rice</source>
      <translation>水稲なし</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>Single rice</source>
      <translation>水稲一期作</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>Double rice</source>
      <translation>水稲二期作</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>Triple rice</source>
      <translation>水稲三期作</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>Quadruple rice</source>
      <translation>水稲四期作</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>Optical</source>
      <translation>光学</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>Radar</source>
      <translation>レーダー</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>Both</source>
      <translation>両方</translation>
    </message>
    <message>
      <location filename="../core/values/legend.py" />
      <source>{before} → {after}</source>
      <translation>{before} → {after}</translation>
    </message>
    <message>
      <location filename="../core/values/roles.py" />
      <source>blue</source>
      <translation>青</translation>
    </message>
    <message>
      <location filename="../core/values/roles.py" />
      <source>green</source>
      <translation>緑</translation>
    </message>
    <message>
      <location filename="../core/values/roles.py" />
      <source>red</source>
      <translation>赤</translation>
    </message>
    <message>
      <location filename="../core/values/roles.py" />
      <source>near infrared</source>
      <translation>近赤外</translation>
    </message>
    <message>
      <location filename="../core/values/roles.py" />
      <source>short-wave infrared</source>
      <translation>短波長赤外</translation>
    </message>
    <message>
      <location filename="../core/values/roles.py" />
      <source>The band names and wavelengths of {source} do not say which band is {roles}. Give those band numbers, or make the image with Prepare scene. If it has no such band, choose features or indices that do without it.</source>
      <translation>{source} のバンド名と波長からは、どのバンドが {roles} かわかりません。バンド番号を指定するか、「シーンの前処理」で画像を作ってください。そのバンドがない場合は、それを使わない特徴量や指数を選んでください。</translation>
    </message>
    <message>
      <location filename="../core/values/roles.py" />
      <source>One band of {source} plays two roles ({roles}). Give each role a band of its own.</source>
      <translation>{source} の 1 つのバンドに 2 つの役割が割り当てられています（{roles}）。役割ごとに別のバンドを指定してください。</translation>
    </message>
    <message>
      <location filename="../core/values/zones.py" />
      <source>The ids of {source} are stored as decimal numbers, which keep only 15 digits, so different zones may share one. Choose a column of text or of 64-bit integers, or no column.</source>
      <translation>{source} の ID は 15 桁しか保てない小数型で保存されているため、別のゾーンが同じ ID になる可能性があります。テキストか 64 ビット整数の列を選ぶか、列を指定しないでください。</translation>
    </message>
    <message>
      <location filename="../core/values/zones.py" />
      <source>Features with no zone name are counted together, as a zone with no name: {count}. Fill in the zone column to tell them apart.</source>
      <translation>ゾーン名のない地物は、名前のない 1 つのゾーンとして集計します: {count} 件。区別するには、ゾーンの列に記入してください。</translation>
    </message>
  </context>
</TS>
